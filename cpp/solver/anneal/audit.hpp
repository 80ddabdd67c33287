#pragma once

#include "solver/anneal/setting.hpp"
#include "solver/solve.hpp"

namespace sdvrp::anneal {

/// A plan that delivers every demand, and what is known of it.
struct Solution {
  Plan plan;
  /// Infinite if the plan breaks a limit.
  double cost = kInfinity;
};

/// The limit that a repaired plan breaks, if any.
Obstacle obstacleIn(const Setting& setting, const Plan& plan);

/// A repaired plan, without its empty routes, at its exact cost.
Solution audit(const Setting& setting, Plan plan);

}  // namespace sdvrp::anneal
