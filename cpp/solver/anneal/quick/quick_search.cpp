#include "solver/anneal/quick/quick_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/anneal/plan/marks.hpp"
#include "solver/anneal/quick/change_log.hpp"
#include "solver/anneal/quick/patch_recreate.hpp"
#include "solver/anneal/quick/patch_ruin.hpp"
#include "solver/anneal/quick_tuning.hpp"
#include "solver/anneal/rules/offer.hpp"
#include "solver/anneal/rules/visits.hpp"
#include "solver/anneal/search/batches.hpp"
#include "solver/anneal/search/parallel.hpp"
#include "solver/plan.hpp"

namespace sdvrp::anneal {
namespace {

/// The room that a patch's routes can be promised together must fit an `Amount`.
constexpr Load kMostQuickCapacity = kNoLimit / 64;

class QuickSearch final : public Search {
public:
  QuickSearch(const Setting& setting, std::uint64_t seed)
      : setting_(setting),
        scale_(meanScale(setting)),
        random_(seed),
        plan_(setting),
        open_(setting, plan_),
        patch_(setting, plan_, open_),
        ruin_(setting, plan_, patch_, random_),
        recreate_(setting, scale_, open_, patch_, random_) {}

  void start(const Plan& plan) override {
    plan_.clear();
    open_.clear();
    for (Route& route : best_) {
      route.clear();
    }
    for (int route = 0; route < static_cast<int>(plan.size()); ++route) {
      replace(route, plan[route].data(), static_cast<int>(plan[route].size()));
    }
    recordBest();
  }

  std::int64_t anneal(const Run& run, const Budget& budget,
                      const std::function<void(int)>& onBatch) override {
    return run.threads > 1 ? annealTogether(run, budget, onBatch)
                           : annealAlone(run, budget, onBatch);
  }

  [[nodiscard]] Score bestScore() const override { return Score::of(bestCost_); }

  [[nodiscard]] Solution best() override {
    Solution solution{best_, bestScore()};
    dropEmptyRoutes(solution.plan);
    return solution;
  }

  [[nodiscard]] Solution current() override {
    Solution solution{routes(), Score::of(plan_.cost())};
    dropEmptyRoutes(solution.plan);
    return solution;
  }

private:
  /// Empty ones too, so that each keeps its index.
  [[nodiscard]] Plan routes() const {
    Plan routes(plan_.size());
    for (int route = 0; route < plan_.size(); ++route) {
      plan_.copyRoute(route, routes[route]);
    }
    return routes;
  }

  std::int64_t annealAlone(const Run& run, const Budget& budget,
                           const std::function<void(int)>& onBatch) {
    const int customers = setting_.problem.size() - 1;
    const auto runBatch = [this, &run, customers](int batch, double temperature) {
      ruin_.adapt();
      for (int iteration = 0; iteration < batch; ++iteration) {
        iterate(drawCentre(run, customers, random_), kThreshold * temperature);
      }
    };
    return runInBatches(run, budget, onBatch, runBatch);
  }

  std::int64_t annealTogether(const Run& run, const Budget& budget,
                              const std::function<void(int)>& onBatch) {
    const Plan plan = routes();
    const std::uint64_t seed = random_.next();
    const double endMs = budget.elapsedMs() + run.allotted.ms;
    ChangeLog log(run.threads);
    std::vector<std::int64_t> done(run.threads);
    log_ = &log.cursor(0);
    inParallel(run.threads,
               [this, &run, &budget, &onBatch, &plan, &log, &done, seed, endMs](int thread) {
                 if (thread == 0) {
                   done[0] = annealAlone(run, budget, onBatch);
                   return;
                 }
                 const auto helper = std::make_unique<QuickSearch>(setting_, seed + thread);
                 helper->start(plan);
                 helper->log_ = &log.cursor(thread);
                 Run rest = run;
                 rest.allotted.ms = endMs - budget.elapsedMs();
                 rest.cooling.hot = run.cooling.at(1 - rest.allotted.ms / run.allotted.ms);
                 done[thread] = helper->annealAlone(rest, budget, {});
               });
    catchUp();
    log_ = nullptr;
    const std::int64_t helped = std::accumulate(done.begin() + 1, done.end(), std::int64_t{0});
    if (onBatch) {
      onBatch(static_cast<int>(helped));
    }
    return done[0] + helped;
  }

  void iterate(Location centre, double threshold) {
    catchUp();
    patch_.clear();
    if (!recreate_.within(threshold, ruin_.around(centre)) || !isWorthWriting()) {
      return;
    }
    readPatch();
    if (log_) {
      log_->offer(change_);
    } else {
      make(change_);
    }
  }

  /// At no change in cost, room should gather: that is how a route comes to be empty.
  bool isWorthWriting() {
    if (std::abs(patch_.change()) > kLeastChange * scale_) {
      return true;
    }
    const double gathered = patch_.gatheredRoom();
    return gathered > 0 || random_.chance(gathered < 0 ? kSpreadChance : kUnchangedChance);
  }

  /// New routes take the first free indices, so two threads that each open one overlap.
  void readPatch() {
    change_.count = 0;
    change_.stops.clear();
    for (int slot = 0, free = -1; slot < patch_.slots(); ++slot) {
      if (patch_.isEdited(slot)) {
        const int route = patch_.routeIn(slot);
        free = route == kNewRoute ? plan_.emptyRouteFrom(free + 1) : free;
        patch_.readRoute(slot, change_.stops);
        change_.routes[change_.count] = route == kNewRoute ? free : route;
        change_.ends[change_.count++] = static_cast<int>(change_.stops.size());
      }
    }
  }

  void catchUp() {
    for (const Change* change = nullptr; log_ && (change = log_->read());) {
      make(*change);
    }
  }

  void make(const Change& change) {
    for (int index = 0, first = 0; index < change.count; first = change.ends[index++]) {
      replace(change.routes[index], change.stops.data() + first, change.ends[index] - first);
    }
    if (plan_.cost() < bestCost_) {
      recordBest();
    }
  }

  void replace(int route, const Stop* stops, int count) {
    open_.update(route, plan_.replace(route, stops, count));
    isChanged_.reserve(plan_.size());
    if (isChanged_.add(route)) {
      changed_.push_back(route);
    }
  }

  void recordBest() {
    bestCost_ = plan_.cost();
    best_.resize(plan_.size());
    for (const int route : changed_) {
      plan_.copyRoute(route, best_[route]);
    }
    changed_.clear();
    isChanged_.reset(plan_.size());
  }

  const Setting& setting_;
  double scale_;
  Random random_;
  KeptPlan plan_;
  OpenRoutes open_;
  Patch patch_;
  PatchRuin ruin_;
  PatchRecreate recreate_;
  Change change_;
  /// Set while threads share the run.
  ChangeLog::Cursor* log_ = nullptr;

  double bestCost_ = kInfinity;
  /// By route, so that a new best copies only those that changed.
  Plan best_;
  Marks isChanged_;
  std::vector<int> changed_;
};

/// Whether it often pays to pass through a customer that could share its order with the route.
bool hasManyShortcuts(const Setting& setting, double scale) {
  const auto& [problem, distances, neighbours] = setting;
  int ways = 0;
  int shortcuts = 0;
  for (Location via = 1; via < problem.size(); ++via) {
    if (VisitRule(problem).mostStops(via) == 1 || neighbours.count() < 2) {
      continue;
    }
    const Location first = neighbours.of(via)[0];
    const Location second = neighbours.of(via)[1];
    for (const auto& [from, to] : {std::pair(first, second), std::pair(second, first),
                                   std::pair(kDepot, first), std::pair(second, kDepot)}) {
      const double saving = distances(from, to) - distances(from, via) - distances(via, to);
      shortcuts += saving > problem.stopCost + kLeastShortcut * scale ? 1 : 0;
      ++ways;
    }
  }
  return shortcuts > kMostShortcutShare * ways;
}

}  // namespace

bool limitsOnlyLoads(const Problem& problem) {
  const VisitRule visits(problem);
  const bool hasFleet = problem.maxVehicles < kNoLimit;
  for (Location customer = 1; customer < problem.size() && visits.binds(); ++customer) {
    const bool isFree =
        visits.mostStops(customer) == kNoLimit && visits.smallestStop(customer) == 1;
    if (!isFree && (hasFleet || visits.mostStops(customer) > 1)) {
      return false;
    }
  }
  return !problem.isDay() && problem.maxRouteLength == kInfinity &&
         problem.capacity <= kMostQuickCapacity;
}

bool suitsQuickSearch(const Setting& setting, const Plan& plan) {
  const Problem& problem = setting.problem;
  const auto fits = [&problem](const Route& route) { return loadOf(route) <= problem.capacity; };
  if (!limitsOnlyLoads(problem) || !setting.distances.hasAllRoads() ||
      !std::all_of(plan.begin(), plan.end(), fits)) {
    return false;
  }
  if (problem.stopCost == 0 && problem.metric == Metric::Euclidean) {
    return true;
  }
  const double scale = meanScale(setting);
  return problem.stopCost <= kMostQuickStopCost * scale &&
         (problem.metric == Metric::GreatCircle || problem.size() > kLeastQuickMatrix) &&
         !hasManyShortcuts(setting, scale);
}

std::unique_ptr<Search> makeQuickSearch(const Setting& setting, std::uint64_t seed) {
  return std::make_unique<QuickSearch>(setting, seed);
}

}  // namespace sdvrp::anneal
