#pragma once

#include <vector>

#include "solver/budget.hpp"
#include "solver/distances.hpp"
#include "solver/neighbours.hpp"
#include "solver/problem.hpp"

namespace sdvrp {

/// Clarke and Wright's construction, over neighbouring customers. A customer's own pieces join
/// first, in their order. `shape` weighs the road that a join adds against the two that it saves.
///
/// Every stop of the result is one whole piece. No join breaks capacity or route length, or takes a
/// missing road. Only an abort cuts it short.
Plan savings(const Problem& problem, const Distances& distances, const Neighbours& neighbours,
             const std::vector<Stop>& pieces, double shape, const Budget& budget);

}  // namespace sdvrp
