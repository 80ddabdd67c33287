#include "solver/anneal/anneal.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/evolve.hpp"
#include "solver/anneal/exact.hpp"
#include "solver/anneal/heat.hpp"
#include "solver/anneal/repair.hpp"
#include "solver/anneal/rules.hpp"
#include "solver/anneal/sweep.hpp"
#include "solver/anneal/tuning.hpp"
#include "solver/savings.hpp"

namespace sdvrp::anneal {
namespace {

std::int64_t defaultIterations(const Problem& problem) {
  const std::int64_t customers = problem.size() - 1;
  const Rules rules(problem);
  const bool isPlain = problem.metric != Metric::Matrix && rules.maxVehicles() == kNoLimit &&
                       !rules.limitsLength() && !rules.limitsSplits();
  const std::int64_t bySize =
      std::min({customers * customers * customers / 4, kDefaultEffort * customers,
                kLargeDefaultBase + kLargeDefaultEffort * customers});
  return std::max<std::int64_t>(bySize, isPlain ? kLeastPlainIterations : kLeastIterations);
}

/// Large pieces can fill vehicles badly, so whole truckloads go direct and savings route the rest.
Plan routePieces(const Setting& setting, const std::vector<Stop>& pieces, const Budget& budget) {
  const auto& [problem, distances, neighbours] = setting;
  std::vector<Load> inTruckloads;
  inTruckloads.reserve(problem.size());
  for (const Load demand : problem.demands) {
    inTruckloads.push_back(demand - demand % problem.capacity);
  }
  std::vector<Stop> rest;
  for (const auto& [customer, quantity] : pieces) {
    const Load direct = std::min(quantity, inTruckloads[customer]);
    inTruckloads[customer] -= direct;
    if (direct < quantity) {
      rest.push_back({customer, quantity - direct});
    }
  }
  const SavingsWeights weights{kShape, Rules(problem).limitsSplits() ? 0 : kSharing};
  Plan routes = savings(problem, distances, neighbours, std::move(rest), weights, budget);
  for (Location customer = 1; customer < problem.size(); ++customer) {
    const Route truckload{{customer, problem.capacity}};
    routes.insert(routes.end(), problem.demands[customer] / problem.capacity, truckload);
  }
  return routes;
}

Start construct(const Setting& setting, const Options& options, const Budget& budget) {
  if (!options.initial.empty()) {
    auto [plan, changed] = repair(setting, options.initial, budget);
    if (2 * static_cast<int>(changed.size()) < setting.problem.size()) {
      return {audit(setting, std::move(plan)), true, std::move(changed)};
    }
  }
  const Plan routes = routePieces(setting, options.pieces, budget);
  return {audit(setting, repair(setting, routes, budget).plan), false, {}};
}

Solution search(const Setting& setting, const Start& start, int threads, Random& random,
                Budget& budget) {
  const int customers = setting.problem.size() - 1;
  const bool isLarge = !setting.distances.hasTable() ||
                       static_cast<int>(start.solution.plan.size()) > 2 * customers + kSpareRoutes;
  // One annealing run can be shared among threads only by regions.
  const bool sharesOneRun = threads > 1 && customers >= 2 * kLeastRegionSize &&
                            membersFor(effortLeft(setting, budget, threads)) == 1;
  const auto method = isLarge || sharesOneRun ? sweep : evolve;
  return audit(setting, method(setting, start, threads, random, budget).plan);
}

}  // namespace

Outcome run(const Problem& problem, const Options& options, const Distances& distances,
            Budget& budget) {
  const Neighbours neighbours(distances, kNeighbours, budget);
  const Setting setting{problem, distances, neighbours};
  Start start = construct(setting, options, budget);
  Outcome outcome;
  if (solveExactly(setting, start.solution)) {
    outcome.plan = std::move(start.solution.plan);
    return outcome;
  }
  budget.report(start.solution.cost);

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
    if (start.solution.cost < kInfinity || budget.isInterrupted()) {
      break;
    }
  }

  outcome.stoppedBy = budget.stoppedBy();
  if (start.solution.cost < kInfinity) {
    outcome.plan = std::move(start.solution.plan);
  } else {
    outcome.obstacles = obstaclesIn(setting, start.solution.plan);
  }
  return outcome;
}

}  // namespace sdvrp::anneal
