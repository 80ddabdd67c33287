#pragma once

#include "solver/anneal/audit.hpp"
#include "solver/budget.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Anneals a plan a region at a time on each thread, with one falling temperature for all, until
/// the budget is spent. An iteration then costs the same whatever the size of the problem.
/// The first regions lie around the customers in `first`.
Solution sweep(const Setting& setting, Solution start, const std::vector<Location>& first,
               double hot, int threads, Random& random, Budget& budget);

}  // namespace sdvrp::anneal
