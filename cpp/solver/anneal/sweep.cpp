#include "solver/anneal/sweep.hpp"

#include <algorithm>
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
  std::int64_t iterations = 0;
};

/// Returns the number of iterations made. If the region `settles` it gets its best plan, and not
/// the one that annealing would go on from.
std::int64_t improve(const Setting& whole, Task& task, bool settles, const Budget& budget) {
  Region& region = task.region;
  Schedule& schedule = task.schedule;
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
  Search search({region.problem, distances, neighbours}, task.seed);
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
      : regionSize(threads == 1 ? kRegionSize : std::min(kRegionSize, customers / threads + 1)),
        perSweep(std::max(1, customers / (regionSize * threads))) {
    const double regionEffort = std::clamp(effort / kSweeps, kLeastRegionEffort, kMostRegionEffort);
    const double iterations = regionEffort * regionSize * threads;
    total = static_cast<int>(std::clamp(effort * customers / iterations, 1.0, 1e9));
  }

  int regionSize;
  /// It takes about this many to visit every customer.
  int perSweep;
  int total;
};

/// A region for each thread, or fewer if the routes run out.
std::vector<Task> takeRegions(Territory& territory, Rota& rota, int size, int threads,
                              Random& random) {
  std::vector<Task> tasks;
  for (int thread = 0; thread < threads; ++thread) {
    const Location centre = thread == 0 ? rota.nextCentre() : rota.freeCentre(territory);
    if (centre == kDepot) {
      break;
    }
    Task& task = tasks.emplace_back();
    task.region = territory.take(centre, size, random);
    task.schedule.centres = rota.visit(task.region);
    task.seed = random.next();
  }
  return tasks;
}

}  // namespace

Solution sweep(const Setting& setting, const Start& start, int threads, Random& random,
               Budget& budget) {
  const int customers = setting.problem.size() - 1;
  threads = std::clamp(customers / kLeastRegionSize, 1, threads);
  const double effort = effortLeft(setting, budget, threads);
  const Rounds rounds(customers, effort, threads);
  const Cooling cooling = coolingFor(effort, start.isWarm);
  Territory territory(setting, start.solution.plan);
  Rota rota(setting.problem.size(), start.changed, random);
  Solution best = start.solution;
  std::int64_t unaudited = 0;
  for (int round = 0; !budget.isSpent(); ++round) {
    const int roundsLeft = std::max(1, rounds.total - round);
    const Slice slice = Slice::of(budget, 1.0 / roundsLeft);
    const Cooling step{cooling.at(1.0 * round / rounds.total),
                       cooling.at((round + 1.0) / rounds.total)};
    std::vector<Task> tasks = takeRegions(territory, rota, rounds.regionSize, threads, random);
    const bool settles = roundsLeft <= rounds.perSweep;
    const int count = static_cast<int>(tasks.size());
    inParallel(count, [&setting, &tasks, &budget, step, slice, count, settles](int thread) {
      Task& task = tasks[thread];
      task.schedule.cooling = step;
      task.schedule.slice = slice.forThread(thread, count);
      task.iterations = improve(setting, task, settles, budget);
    });
    // Every round counts, so that the budget ends even if no region could be searched.
    tasks[0].iterations = std::max<std::int64_t>(tasks[0].iterations, 1);
    for (const Task& task : tasks) {
      territory.putBack(task.region);
      budget.spend(task.iterations);
      unaudited += task.iterations;
    }
    // An audit reads the whole plan, so it waits for work in proportion.
    if (unaudited >= customers + static_cast<std::int64_t>(territory.plan().size())) {
      unaudited = 0;
      keepBetter(best, audit(setting, territory.plan()));
    }
    budget.report(best.cost);
  }
  if (unaudited > 0 && !budget.isAborted()) {
    keepBetter(best, audit(setting, territory.plan()));
  }
  return best;
}

}  // namespace sdvrp::anneal
