#pragma once

#include <vector>

#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// What can stay of any routes in a day's plan: no customer twice in a route or with more than its
/// demand, no stop of a size that is not allowed, no vehicle that the fleet lacks, and no overload.
/// What is locked stays as it is. The customers that lose anything are added to `changed`.
Plan adopt(const Problem& problem, const Plan& routes, std::vector<Location>& changed);

}  // namespace sdvrp::anneal
