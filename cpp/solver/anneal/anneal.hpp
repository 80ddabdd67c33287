#pragma once

#include "solver/budget.hpp"
#include "solver/distances.hpp"
#include "solver/solve.hpp"

namespace sdvrp::anneal {

/// Engine `anneal`. Sets the outcome's plan, obstacle and reason for stopping.
Outcome run(const Problem& problem, const Options& options, const Distances& distances,
            Budget& budget);

}  // namespace sdvrp::anneal
