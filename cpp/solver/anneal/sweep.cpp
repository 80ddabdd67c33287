#include "solver/anneal/sweep.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/heat.hpp"
#include "solver/anneal/parallel.hpp"
#include "solver/anneal/region.hpp"
#include "solver/anneal/search.hpp"
#include "solver/anneal/tuning.hpp"
#include "solver/maths.hpp"

namespace sdvrp::anneal {
namespace {

/// A region and the work to do on it.
struct Task {
  Region region;
  Schedule schedule;
  std::uint64_t seed = 0;
  std::int64_t iterations = 0;
};

void improve(const Setting& whole, Task& task, bool keepsBest, const Budget& budget) {
  Region& region = task.region;
  if (region.routes.empty()) {
    return;
  }
  const double startMs = budget.elapsedMs();
  region.fillMatrix(whole.distances);
  const Distances distances(region.problem);
  const Neighbours neighbours(distances, kNeighbours, budget);
  if (!distances.hasTable() || budget.isInterrupted()) {
    return;
  }
  double scale = 0;
  for (Location location = 1; location < region.problem.size(); ++location) {
    if (region.stretches[location].size() == 1) {
      scale += scaleAt(whole, region.stretches[location][0].location);
      task.schedule.centres.push_back(location);
    }
  }
  scale /= static_cast<double>(task.schedule.centres.size());
  task.schedule.hot *= scale;
  task.schedule.cold *= scale;
  task.schedule.slice.ms -= budget.elapsedMs() - startMs;
  Search search({region.problem, distances, neighbours}, task.seed);
  search.start(region.plan);
  task.iterations = search.anneal(task.schedule, budget);
  Solution current = search.current();
  region.plan =
      keepsBest || current.cost == kInfinity ? search.best().plan : std::move(current.plan);
}

}  // namespace

Solution sweep(const Setting& setting, Solution start, const std::vector<Location>& first,
               double hot, int threads, Random& random, Budget& budget) {
  const int customers = setting.problem.size() - 1;
  const int size = std::min(kRegionSize, threads == 1 ? customers : customers / threads + 1);
  const double effort = effortLeft(setting, budget, threads);
  const double sweeps = std::max(kX1 > 0 ? kX1 : 3, effort / kRegionEffort);
  const double roundsPerSweep = std::max(1.0, static_cast<double>(customers) / (size * threads));
  const int rounds = static_cast<int>(std::min(1e9, sweeps * roundsPerSweep));
  const double cooling = logarithm(kCold / hot);
  Territory territory(setting, start.plan);
  Solution best = std::move(start);
  std::vector<int> heat(setting.problem.size());
  for (const Location customer : first) heat[customer] = -1;
  std::vector<Location> queue(setting.neighbours.order());
  for (int index = customers - 1; index > 0; --index)
    std::swap(queue[index], queue[random.below(index + 1)]);
  int cursor = 0, level = first.empty() ? 0 : -1;
  const double firstMs = budget.elapsedMs(), totalMs = budget.remainingMs();
  for (int round = 0; round < rounds && !budget.isSpent(); ++round) {
    std::vector<Task> tasks(threads);
    const Slice slice = Slice::of(budget, 1.0 / (rounds - round), threads);
    for (Task& task : tasks) {
      Location centre = 0;
      for (int tried = 0;; ++tried) {
        if (cursor == customers) {
          cursor = 0;
          ++level;
          for (int index = customers - 1; index > 0; --index)
            std::swap(queue[index], queue[random.below(index + 1)]);
        }
        centre = queue[cursor++];
        if (heat[centre] <= level &&
            (&task == &tasks[0] || tried > 3 * customers || !territory.isTaken(centre)))
          break;
      }
      task.region = territory.take(centre, size, random);
      heat[centre] = level + 1;
      for (const Route& s : task.region.stretches)
        if (s.size() == 1) heat[s[0].location] = level + 1;
      task.schedule = {hot * exponential(cooling * round / rounds),
                       hot * exponential(cooling * (round + 1) / rounds),
                       slice,
                       {}};
      if (round + roundsPerSweep * kX2 >= rounds) task.schedule.cold = kCold * 0.3;
      task.seed = random.next();
    }
    const bool keepsBest = round + roundsPerSweep >= rounds;
    inParallel(threads, [&](int index) { improve(setting, tasks[index], keepsBest, budget); });
    for (const Task& task : tasks) {
      territory.putBack(task.region);
      budget.spend(task.iterations);
    }
    if (round % static_cast<int>(roundsPerSweep) == 0 || round + 1 == rounds || budget.isSpent()) {
      Solution now = audit(setting, territory.plan());
      if (now.cost <= best.cost) best = std::move(now);
    }
    budget.report(best.cost);
  }
  Solution now = audit(setting, territory.plan());
  return now.cost <= best.cost ? now : best;
}

}  // namespace sdvrp::anneal
