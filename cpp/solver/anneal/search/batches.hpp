#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "solver/anneal/search/annealing.hpp"
#include "solver/anneal/tuning.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Calls `iterate` with a count of iterations and their temperature until the run is over, and
/// returns how many there were. See `Search::anneal`.
template <typename Iterate>
std::int64_t runInBatches(const Run& run, const Budget& budget,
                          const std::function<void(int)>& onBatch, const Iterate& iterate) {
  const double startMs = budget.elapsedMs();
  const auto [iterations, ms] = run.allotted;
  std::int64_t done = 0;
  while (done < iterations && !budget.isInterrupted()) {
    const auto batch = static_cast<int>(std::min<std::int64_t>(kBatch, iterations - done));
    const double timeUsed = (budget.elapsedMs() - startMs) / ms;
    if (timeUsed >= 1 || timeUsed < 0) {
      break;
    }
    done += batch;
    const double counted = static_cast<double>(done) / static_cast<double>(iterations);
    iterate(batch, run.cooling.at(std::max(timeUsed, counted)));
    if (onBatch) {
      onBatch(batch);
    }
  }
  return done;
}

inline Location drawCentre(const Run& run, int customers, Random& random) {
  return run.centres.empty() ? 1 + random.below(customers)
                             : run.centres[random.below(static_cast<int>(run.centres.size()))];
}

}  // namespace sdvrp::anneal
