#include "solver/anneal/search.hpp"

#include <algorithm>

#include "solver/anneal/tuning.hpp"
#include "solver/maths.hpp"
#include "solver/plan.hpp"

namespace sdvrp::anneal {
namespace {

/// Dearer than any plan, yet finite, so that no overload still costs 0.
constexpr double kProhibitive = 1e60;

Penalties firstPenalties(const Problem& problem, const Distances& distances) {
  double dearestTrip = 0;
  for (Location customer = 1; customer < problem.size(); ++customer) {
    const double trip = distances(kDepot, customer) + distances(customer, kDepot);
    dearestTrip = std::max(dearestTrip, trip + problem.vehicleCost + problem.stopCost);
  }
  dearestTrip = dearestTrip > 0 ? dearestTrip : 1;
  // With vehicles to spare and roads to all, no plan needs to pass through an overloaded one.
  const bool mayOverload = problem.maxVehicles < kNoLimit || distances.lacksRoads();
  const double first = kFirstPenalty * dearestTrip;
  return {mayOverload ? first / static_cast<double>(problem.capacity) : kProhibitive,
          first / (problem.maxRouteLength > 0 ? problem.maxRouteLength : 1)};
}

}  // namespace

Search::Search(const Setting& setting, std::uint64_t seed)
    : rules_(setting.problem),
      customers_(setting.problem.size() - 1),
      random_(seed),
      penalties_(firstPenalties(setting.problem, setting.distances)),
      firstPenalties_(penalties_),
      draft_(rules_, setting.distances),
      ruin_(rules_, setting.distances, setting.neighbours, draft_, random_),
      recreate_(rules_, setting.distances, penalties_, draft_, random_) {}

void Search::start(const Plan& plan) {
  draft_.assign(plan);
  penalties_ = firstPenalties_;
  bestCost_ = kInfinity;
  changed_.clear();
  isChanged_.reset(draft_.size());
  for (int route = 0; route < draft_.size(); ++route) {
    isChanged_.add(route);
    changed_.push_back(route);
  }
  recordIfBest();
}

std::int64_t Search::anneal(const Schedule& schedule, const Budget& budget,
                            const std::function<void(int)>& onBatch) {
  const auto& [cooling, slice, centres] = schedule;
  const double startMs = budget.elapsedMs();
  std::int64_t done = 0;
  while (done < slice.iterations && !budget.isInterrupted()) {
    const int batch = static_cast<int>(std::min<std::int64_t>(kBatch, slice.iterations - done));
    const double timeUsed = (budget.elapsedMs() - startMs) / slice.ms;
    if (timeUsed >= 1 || timeUsed < 0) {
      break;
    }
    done += batch;
    const double progress =
        std::max(timeUsed, static_cast<double>(done) / static_cast<double>(slice.iterations));
    const double temperature = cooling.at(progress);
    for (int iteration = 0; iteration < batch; ++iteration) {
      iterate(centres.empty() ? 1 + random_.below(customers_)
                              : centres[random_.below(static_cast<int>(centres.size()))],
              temperature);
    }
    adaptPenalties();
    if (onBatch) {
      onBatch(batch);
    }
  }
  return done;
}

void Search::iterate(Location centre, double temperature) {
  const double threshold = draft_.cost(penalties_) - temperature * logarithm(1 - random_.unit());
  const int vehicles = draft_.vehicles();
  std::vector<Stop>& owed = ruin_.around(centre);
  if (recreate_.within(threshold, owed, draft_.vehicles() < vehicles)) {
    keep();
    recordIfBest();
  } else {
    draft_.undo();
  }
}

void Search::keep() {
  isChanged_.reserve(draft_.size());
  for (const int route : draft_.edited()) {
    if (isChanged_.add(route)) {
      changed_.push_back(route);
    }
  }
  draft_.keep();
}

void Search::recordIfBest() {
  if (draft_.cost() >= bestCost_ || !draft_.isFeasible()) {
    return;
  }
  bestCost_ = draft_.cost();
  best_.resize(draft_.size());
  for (const int route : changed_) {
    draft_.copyRoute(route, best_[route]);
  }
  changed_.clear();
  isChanged_.reset(draft_.size());
}

/// A limit that is broken gets dearer, and one that is kept gets cheaper, so the search stays near
/// the edge of what is allowed.
void Search::adaptPenalties() {
  const auto adapt = [](double& penalty, double first, bool isBroken) {
    penalty = std::clamp(penalty * (isBroken ? kPenaltyRise : kPenaltyFall), first * kLeastPenalty,
                         first * kMostPenalty);
  };
  adapt(penalties_.overload, firstPenalties_.overload, draft_.isOverloaded());
  adapt(penalties_.overlength, firstPenalties_.overlength, draft_.isTooLong());
}

Solution Search::best() const {
  if (bestCost_ == kInfinity) {
    return current();
  }
  Solution solution{best_, bestCost_};
  dropEmptyRoutes(solution.plan);
  return solution;
}

Solution Search::current() const {
  Solution solution{{}, draft_.isFeasible() ? draft_.cost() : kInfinity};
  for (int route = 0; route < draft_.size(); ++route) {
    if (draft_.tour(route).stops() > 0) {
      draft_.copyRoute(route, solution.plan.emplace_back());
    }
  }
  return solution;
}

}  // namespace sdvrp::anneal
