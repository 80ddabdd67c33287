#include "solver/anneal/sweep.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solver/anneal/heat.hpp"
#include "solver/anneal/parallel.hpp"
#include "solver/anneal/rota.hpp"
#include "solver/anneal/search.hpp"
#include "solver/anneal/territory.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {
namespace {

/// A region and the work to do on it.
struct Task {
  Region region;
  /// Its temperatures are in units of the region's scale.
  Schedule schedule;
  std::uint64_t seed = 0;
  /// Whether the region gets its best plan, and not the one that annealing would go on from.
  bool settles = false;
};

/// Returns the number of iterations made.
std::int64_t improve(const Setting& whole, Task& task, const Budget& budget) {
  auto& [region, schedule, seed, settles] = task;
  if (region.routes.empty() || region.problem.size() > Distances::kMaxTableSize) {
    return 0;
  }
  const double startMs = budget.elapsedMs();
  region.fillMatrix(whole.distances);
  const Distances distances(region.problem);
  const Neighbours neighbours(distances, kNeighbours, budget);
  double scale = 0;
  for (const Location centre : schedule.centres) {
    scale += scaleAt(whole, region.stretches[centre][0].location);
  }
  scale /= static_cast<double>(schedule.centres.size());
  Search search({region.problem, distances, neighbours}, seed);
  search.start(region.plan);
  schedule.cooling = schedule.cooling.scaled(scale);
  schedule.slice.ms -= budget.elapsedMs() - startMs;
  const std::int64_t iterations = search.anneal(schedule, budget);
  Solution current = search.current();
  region.plan = settles || current.cost == kInfinity ? search.best().plan : std::move(current.plan);
  return iterations;
}

/// How the budget is cut into rounds, in each of which every thread improves one region.
struct Rounds {
  Rounds(int customers, double effort, int threads)
      : regionSize(std::min(kRegionSize, customers / threads + 1)),
        perSweep(std::max(1, customers / (regionSize * threads))) {
    const double regionEffort = std::clamp(effort / kSweeps, kLeastRegionEffort, kMostRegionEffort);
    total = static_cast<int>(std::clamp(effort / regionEffort * perSweep, 1.0, 1e9));
  }

  int regionSize;
  /// It takes about this many to visit every customer.
  int perSweep;
  int total;
};

}  // namespace

Solution sweep(const Setting& setting, const Start& start, int threads, Random& random,
               Budget& budget) {
  const double effort = effortLeft(setting, budget, threads);
  const Rounds rounds(setting.problem.size() - 1, effort, threads);
  const Cooling cooling = coolingFor(effort, start.isWarm);
  Territory territory(setting, start.solution.plan);
  Rota rota(setting.problem.size(), start.changed, random);
  Solution best = start.solution;
  bool isLast = false;
  for (int round = 0; !isLast; ++round) {
    const int roundsLeft = std::max(1, rounds.total - round);
    const Slice slice = Slice::of(budget, 1.0 / roundsLeft);
    const Cooling step{cooling.at(1.0 * round / rounds.total),
                       cooling.at((round + 1.0) / rounds.total)};
    std::vector<Task> tasks;
    for (int thread = 0; thread < threads; ++thread) {
      Region region = territory.take(rota.nextCentre(territory), rounds.regionSize, random);
      Schedule schedule{step, slice.forThread(thread, threads), rota.visit(region)};
      tasks.push_back(
          {std::move(region), std::move(schedule), random.next(), roundsLeft <= rounds.perSweep});
    }
    std::vector<std::int64_t> iterations(threads);
    inParallel(threads, [&setting, &tasks, &iterations, &budget](int thread) {
      iterations[thread] = improve(setting, tasks[thread], budget);
    });
    for (const Task& task : tasks) {
      territory.putBack(task.region);
    }
    // Every round counts, so that the budget ends even if no region could be searched.
    const std::int64_t made =
        std::accumulate(iterations.begin(), iterations.end(), std::int64_t{0});
    budget.spend(std::max<std::int64_t>(made, 1));
    isLast = budget.isSpent();
    if (isLast || round % rounds.perSweep == 0) {
      keepBetter(best, audit(setting, territory.plan()));
    }
    budget.report(best.cost);
  }
  return best;
}

}  // namespace sdvrp::anneal
