#pragma once

#include <vector>

#include "solver/budget.hpp"
#include "solver/distances.hpp"
#include "solver/neighbours.hpp"
#include "solver/problem.hpp"

namespace sdvrp {

struct SavingsWeights {
  /// Weighs the road that a join adds against the two that it saves.
  double shape = 1;
  /// A route with no room for all of a customer's pieces takes some, if the detour costs less than
  /// this part of their share in a direct trip. At 0 it never does.
  double sharing = 0;
  /// Whether routes that still fit one vehicle are joined although their ends are no neighbours.
  bool joinsLooseEnds = false;
};

/// Clarke and Wright's construction, over neighbouring customers. A customer's own pieces join
/// first, in their order.
///
/// Every stop of the result is one whole piece. No join breaks capacity or route length, or takes a
/// missing road. Only an abort cuts it short.
Plan savings(const Problem& problem, const Distances& distances, const Neighbours& neighbours,
             std::vector<Stop> pieces, SavingsWeights weights, const Budget& budget);

}  // namespace sdvrp
