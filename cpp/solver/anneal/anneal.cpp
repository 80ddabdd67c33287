#include "solver/anneal/anneal.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/rules/audit.hpp"
#include "solver/anneal/rules/day/proximity.hpp"
#include "solver/anneal/search/evolution.hpp"
#include "solver/anneal/search/regions/region_search.hpp"
#include "solver/anneal/search/temperature.hpp"
#include "solver/anneal/start/exact.hpp"
#include "solver/anneal/start/start.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {
namespace {

std::int64_t defaultIterations(const Problem& problem) {
  const std::int64_t customers = problem.size() - 1;
  const std::int64_t bySize =
      std::min({customers * customers * customers / 4, kDefaultEffort * customers,
                kLargeDefaultBase + kLargeDefaultEffort * customers});
  return std::max<std::int64_t>(
      bySize, hasOnlyCapacity(problem) ? kLeastPlainIterations : kLeastIterations);
}

Solution search(const Setting& setting, const Start& start, int threads, Random& random,
                Budget& budget) {
  const int customers = setting.problem.size() - 1;
  const bool isLarge = !setting.distances.hasTable() ||
                       static_cast<int>(start.solution.plan.size()) > 2 * customers + kSpareRoutes;
  // One annealing run can be shared among threads only by regions.
  const bool sharesOneRun = threads > 1 && customers >= 2 * kLeastRegionSize &&
                            membersFor(effortLeft(setting, budget, threads)) == 1;
  const auto method =
      !setting.problem.isDay() && (isLarge || sharesOneRun) ? searchByRegions : evolve;
  return audit(setting, method(setting, start, threads, random, budget).plan);
}

}  // namespace

Outcome run(const Problem& problem, const Options& options, const Distances& distances,
            Budget& budget) {
  const Neighbours neighbours = problem.isDay() ? neighboursInDay(problem, distances, budget)
                                                : Neighbours(distances, kNeighbours, budget);
  const Setting setting{problem, distances, neighbours};
  Start start = construct(setting, options, budget);
  Outcome outcome;
  if (solveExactly(setting, start.solution)) {
    outcome.plan = std::move(start.solution.plan);
    return outcome;
  }
  budget.report(start.solution.score.reportedCost);

  // The default budget doubles a few times sooner than return no plan.
  const bool isDefault = !budget.isLimited();
  Random random(options.seed);
  for (int attempt = 0; attempt < (isDefault ? kDefaultAttempts : 1); ++attempt) {
    if (isDefault) {
      budget.limitIterations(defaultIterations(problem) << attempt);
    }
    if (!budget.isSpent()) {
      keepBetter(start.solution, search(setting, start, options.threads, random, budget));
    }
    if (start.solution.score.isAcceptable() || budget.isInterrupted()) {
      break;
    }
  }

  outcome.stoppedBy = budget.stoppedBy();
  if (problem.isDay() || start.solution.score.isAcceptable()) {
    outcome.plan = std::move(start.solution.plan);
  } else {
    outcome.obstacles = obstaclesIn(setting, start.solution.plan);
  }
  return outcome;
}

}  // namespace sdvrp::anneal
