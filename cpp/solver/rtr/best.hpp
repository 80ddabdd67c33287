#pragma once

#include "solver/distances.hpp"
#include "solver/problem.hpp"

namespace sdvrp::rtr {

/// The cheapest plan so far that keeps to the limit on length.
struct Best {
  Plan plan;
  /// Infinite while there is no plan.
  double cost = kInfinity;

  /// Measures the plan afresh: without the triangle inequality, gathering a customer's pieces into
  /// one stop can make a route longer than the search believed.
  void offer(const Problem& problem, const Distances& distances, Plan candidate);
};

}  // namespace sdvrp::rtr
