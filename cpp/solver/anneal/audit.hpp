#pragma once

#include <utility>

#include "solver/anneal/setting.hpp"
#include "solver/solve.hpp"

namespace sdvrp::anneal {

/// A plan that delivers every demand, and what is known of it.
struct Solution {
  Plan plan;
  /// Infinite if the plan breaks a limit.
  double cost = kInfinity;
};

/// Of two plans that break a limit, the newer has had more work.
inline void keepBetter(Solution& best, Solution newer) {
  if (newer.cost <= best.cost) {
    best = std::move(newer);
  }
}

/// The limits that a repaired plan breaks, and those that stand in the way of mending it.
std::vector<Obstacle> obstaclesIn(const Setting& setting, const Plan& plan);

/// A repaired plan, without its empty routes, at its exact cost.
Solution audit(const Setting& setting, Plan plan);

}  // namespace sdvrp::anneal
