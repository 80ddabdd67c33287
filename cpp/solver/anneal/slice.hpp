#pragma once

#include <algorithm>
#include <cstdint>

#include "solver/budget.hpp"

namespace sdvrp::anneal {

/// The part of a budget that one annealing run may use. It ends at whichever limit comes first.
struct Slice {
  std::int64_t iterations = 0;
  double ms = kInfinity;

  /// A share of what is left of a budget, for each of some threads that work at once.
  static Slice of(const Budget& budget, double share, int threads = 1) {
    const double iterations = static_cast<double>(budget.iterationsLeft()) * share / threads;
    constexpr double kMostIterations = 1e18;
    return {static_cast<std::int64_t>(std::clamp(iterations, 1.0, kMostIterations)),
            budget.remainingMs() * share};
  }
};

}  // namespace sdvrp::anneal
