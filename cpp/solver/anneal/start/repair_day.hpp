#pragma once

#include <vector>

#include "solver/anneal/start/repair.hpp"

namespace sdvrp::anneal {

/// Makes any routes into a day's plan that keeps every limit, keeping what it can. What they lack
/// is inserted where that is cheap, as far as it fits: piece by piece, if there are pieces.
Repaired repairDay(const Setting& setting, const Plan& routes, const std::vector<Stop>& pieces,
                   const Budget& budget);

}  // namespace sdvrp::anneal
