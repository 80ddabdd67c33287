#include "solver/anneal/anneal.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/quick/scope.hpp"
#include "solver/anneal/quick_tuning.hpp"
#include "solver/anneal/rules/audit.hpp"
#include "solver/anneal/rules/day/proximity.hpp"
#include "solver/anneal/search/fewer_stops.hpp"
#include "solver/anneal/search/improve.hpp"
#include "solver/anneal/search/road_walk.hpp"
#include "solver/anneal/search/temperature.hpp"
#include "solver/anneal/start/exact.hpp"
#include "solver/anneal/start/start.hpp"
#include "solver/anneal/start/toll.hpp"
#include "solver/anneal/start/truckloads.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {
namespace {

std::int64_t defaultIterations(const Problem& problem) {
  const std::int64_t customers = problem.size() - 1;
  const int effort = limitsOnlyLoads(problem) ? kQuickDefaultEffort : kDefaultEffort;
  const std::int64_t square = customers * customers;
  const std::int64_t bySize =
      std::min(customers * std::min({square * customers / 64, square / 4, std::int64_t{effort}}),
               kLargeDefaultBase + kLargeDefaultEffort * customers);
  return std::max<std::int64_t>(
      problem.isDay() ? bySize * kDayDefaultEffort / kDefaultEffort : bySize,
      hasOnlyCapacity(problem) ? kLeastPlainIterations : kLeastIterations);
}

static_assert(kMaxWholeSize <= kKeyIndices, "neighbours are sought in the table's rows");

/// Regions are best for a middling effort. With little they would not reach every changed order of
/// a caller's plan, and with much their borders hold the search back.
bool needsWholeTable(const Problem& problem, const Options& options, const Distances& distances) {
  if (distances.hasTable() || problem.isDay() || problem.size() > kMaxWholeSize) {
    return false;
  }
  const double iterations =
      std::min(options.timeLimitMs * nominalRate(problem), static_cast<double>(options.iterations));
  const bool isDefault =
      options.timeLimitMs == kInfinity && options.iterations == kNoIterationLimit;
  const double effort =
      (isDefault ? static_cast<double>(defaultIterations(problem)) : iterations) / problem.size();
  return (!options.initial.empty() && effort > 0 && effort < kBriefMendEffort) ||
         (effort >= kWholeEffort && problem.size() <= kMaxQuickWholeSize &&
          limitsOnlyLoads(problem));
}

/// The default budget doubles a few times sooner than return no plan, or one that takes a stand-in.
void searchUntilAcceptable(const Setting& setting, const Options& options, Start& start,
                           Budget& budget) {
  const bool isDefault = !budget.isLimited();
  Random random(options.seed);
  for (int attempt = 0; attempt < (isDefault ? kDefaultAttempts : 1); ++attempt) {
    if (isDefault) {
      budget.limitIterations(defaultIterations(setting.problem) << attempt);
    }
    improve(setting, options, start, random, budget);
    if (budget.isInterrupted() ||
        (start.solution.score.isAcceptable() && !hasGapsToClose(setting, start.solution.plan))) {
      break;
    }
  }
}

Solution search(const Setting& setting, const Options& options, Start start, Budget& budget) {
  const Truckloads aside = setAsideTruckloads(setting, start.solution.plan);
  if (aside.routes.empty()) {
    searchUntilAcceptable(setting, options, start, budget);
    return std::move(start.solution);
  }
  const Setting rest{aside.rest, setting.distances, setting.neighbours};
  start.solution = audit(rest, std::move(start.solution.plan));
  budget.addToReports(aside.cost);
  searchUntilAcceptable(rest, options, start, budget);
  Plan& plan = start.solution.plan;
  plan.insert(plan.end(), aside.routes.begin(), aside.routes.end());
  return audit(setting, std::move(plan));
}

Outcome findPlan(const Problem& problem, const Options& options, const Distances& distances,
                 Budget& budget) {
  const Neighbours neighbours =
      problem.isDay()
          ? neighboursInDay(problem, distances, budget)
          : Neighbours(distances, neighboursFor(problem, options, distances, budget.remainingMs()),
                       budget);
  const Setting setting{problem, distances, neighbours};
  Start start = construct(setting, options, budget);
  Outcome outcome;
  Solution best;
  if (solveExactly(setting, start.solution)) {
    best = std::move(start.solution);
  } else {
    budget.report(start.solution.score.reportedCost);
    best = search(setting, options, std::move(start), budget);
    outcome.stoppedBy = budget.stoppedBy();
  }
  if (problem.isDay()) {
    // A first plan takes in optional orders eagerly, and a short search may not undo that.
    if (!options.initial.empty() || !(audit(setting, {}).score < best.score)) {
      outcome.plan = std::move(best.plan);
    }
  } else if (best.score.isAcceptable()) {
    outcome.plan = std::move(best.plan);
    mergeNeedlessSplits(setting, outcome.plan, budget.iterations());
  } else {
    outcome.obstacles = obstaclesIn(setting, best.plan);
  }
  return outcome;
}

}  // namespace

Outcome run(const Problem& problem, const Options& options, const Distances& distances,
            Budget& budget) {
  if (const std::optional<Problem> tollFree = withoutToll(problem)) {
    return findPlan(*tollFree, options, Distances(*tollFree), budget);
  }
  if (needsWholeTable(problem, options, distances)) {
    return findPlan(problem, options, distances.withTable(), budget);
  }
  return findPlan(problem, options, distances, budget);
}

}  // namespace sdvrp::anneal
