#pragma once

#include <limits>
#include <utility>

#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// How good a plan is. The default is the score of one that breaks a limit.
struct Score {
  /// What the search lowers.
  double cost = kInfinity;
  /// The quantity left out that had to be delivered. It counts before any cost.
  Load shortfall = std::numeric_limits<Load>::max();
  /// The plan's cost as the caller counts it; infinite if the caller would not take the plan.
  double reportedCost = kInfinity;

  /// For a plan that delivers everything within all limits.
  static Score of(double cost) { return {cost, 0, cost}; }

  [[nodiscard]] bool keepsLimits() const { return cost < kInfinity; }
  [[nodiscard]] bool isAcceptable() const { return reportedCost < kInfinity; }
  [[nodiscard]] bool operator<(const Score& other) const {
    return shortfall != other.shortfall ? shortfall < other.shortfall : cost < other.cost;
  }
};

struct Solution {
  Plan plan;
  Score score;
};

/// Of two plans that break a limit, the newer has had more work.
inline void keepBetter(Solution& best, Solution newer) {
  if (!(best.score < newer.score)) {
    best = std::move(newer);
  }
}

}  // namespace sdvrp::anneal
