#pragma once

#include <algorithm>
#include <cstdint>

#include "solver/budget.hpp"

namespace sdvrp::anneal {

/// A part of a budget. It ends at whichever limit comes first.
struct BudgetShare {
  std::int64_t iterations = 0;
  double ms = kInfinity;

  /// A share of what is left of a budget.
  static BudgetShare of(const Budget& budget, double share) {
    constexpr std::int64_t kEndless = std::int64_t{1} << 53;
    const std::int64_t left = std::min(budget.iterationsLeft(), kEndless);
    share = std::min(share, 1.0);
    const auto iterations = static_cast<std::int64_t>(static_cast<double>(left) * share);
    return {std::min(left, iterations + 1), budget.remainingMs() * share};
  }

  /// The part of one of some threads that work at once.
  [[nodiscard]] BudgetShare forThread(int thread, int threads) const {
    return {(iterations + threads - 1 - thread) / threads, ms};
  }
};

}  // namespace sdvrp::anneal
