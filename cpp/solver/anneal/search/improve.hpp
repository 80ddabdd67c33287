#pragma once

#include "solver/anneal/start/start.hpp"
#include "solver/budget.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Spends the budget on the methods that suit the problem. `start` ends with the best plan found.
void improve(const Setting& setting, const Options& options, Start& start, Random& random,
             Budget& budget);

}  // namespace sdvrp::anneal
