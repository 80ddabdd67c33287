#pragma once

#include <cstdint>
#include <vector>

#include "solver/anneal/moves/timed_detours.hpp"
#include "solver/anneal/plan/fleet.hpp"
#include "solver/anneal/plan/revisions.hpp"
#include "solver/anneal/rules/day/cargo.hpp"
#include "solver/anneal/rules/day/changes.hpp"
#include "solver/anneal/rules/day/locks.hpp"
#include "solver/anneal/rules/day/omissions.hpp"
#include "solver/anneal/rules/day/portions.hpp"
#include "solver/anneal/rules/day/pricing.hpp"
#include "solver/anneal/rules/day/route_sums.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Where a stop goes in a route, or a trip in a day, and at what cost.
struct Placement {
  double cost = kInfinity;
  int index = 0;
};

/// A day's plan, its rules, and what they say of it. Moves and quotes may guess; what is kept is
/// judged here. The figures are those of the last `update`.
class Ledger {
public:
  explicit Ledger(const Setting& setting);

  const Problem& problem;
  const Distances& distances;
  const CargoRule cargo;
  const PortionRule portions;
  WorkingPlan plan;
  Fleet fleet;
  Omissions omissions;
  ScheduleRule schedule;
  const Pricing pricing;
  const Summing summing;
  ChangeRule changes;

  /// Starts afresh. What the routes do not deliver is left out.
  void assign(const Plan& routes);
  void update() {
    if (!plan.stale().empty() || !fleet.stale().empty()) {
      reviseStaleDays();
    }
  }
  void keep();
  void undo();

  [[nodiscard]] bool hasLocks() const { return !locks_.empty(); }
  [[nodiscard]] RouteLock lockOf(int route) const {
    return route < static_cast<int>(locks_.size()) ? locks_[route] : RouteLock{};
  }
  [[nodiscard]] const RouteSums& sumsOf(int route) const { return sums_[route]; }
  /// By route. Known only where time binds.
  [[nodiscard]] const LegTimes* legTimes() const { return legTimes_.data(); }
  [[nodiscard]] const Price& priceOf(int vehicle) const { return days_[vehicle].price; }
  /// Overwrites `trips` with those of a vehicle.
  void copyTrips(int vehicle, Trips& trips) const {
    trips.clear();
    for (const int route : fleet.routesOf(vehicle)) {
      trips.push_back(sums_[route].trip);
    }
  }
  /// Whether a kind can carry the load and cargo of a route.
  [[nodiscard]] bool carries(const Vehicle& kind, int route) const {
    return plan.load(route) <= kind.capacity && cargo.carries(kind, sums_[route].cargo);
  }
  /// What the plan's cost gains if a vehicle's day, or a new one, comes to this price instead.
  /// Infinite if that is not valid.
  [[nodiscard]] double gain(int vehicle, const Price& price) const {
    const double longer = std::max(price.duration - totals_.longestDay, 0.0);
    const double before = vehicle == kNoVehicle ? 0 : priceOf(vehicle).cost;
    return price.isValid ? price.cost - before + problem.day.balanceCost * longer : kInfinity;
  }
  /// What `changeCost` gains if a vehicle becomes another kind.
  [[nodiscard]] double changeGain(int vehicle, Kind kind) {
    return changes.binds() && kind != fleet.kindOf(vehicle)
               ? changes.price() * (days_[vehicle].atHome - changes.atHome(vehicle, kind))
               : 0;
  }

  /// Where in a vehicle's day one more trip costs least.
  [[nodiscard]] Placement bestSlot(int vehicle, const Trip& trip, Random& random);

  /// As the caller counts it.
  [[nodiscard]] double cost() const {
    return totals_.cost + problem.day.balanceCost * totals_.longestDay + omissions.dropCost();
  }
  [[nodiscard]] double changeCost() const { return changes.cost(totals_.atHome); }
  [[nodiscard]] bool lacksRoads() const { return totals_.missingRoads > 0; }
  /// A measure of the work done so far.
  [[nodiscard]] std::int64_t stopsRevised() const { return stopsRevised_; }
  /// How many vehicles break a limit other than capacity: now, and in the plan last kept.
  [[nodiscard]] int brokenDays() const { return totals_.brokenDays; }
  [[nodiscard]] int keptBrokenDays() const { return keptTotals_.brokenDays; }

private:
  struct DayFigures {
    Price price;
    int atHome = 0;
  };
  struct Totals {
    double cost = 0;
    double longestDay = 0;
    int atHome = 0;
    int missingRoads = 0;
    int brokenDays = 0;
  };

  void assignRoute(const Route& stops, int vehicle);
  void reviseStaleDays();
  void reviseDay(int vehicle);
  void reviseLegTimes(int vehicle);

  /// By route, as far as any has one. A route with a lock is never emptied or moved.
  std::vector<RouteLock> locks_;
  /// By route.
  Revisions<RouteSums> sums_;
  Revisions<LegTimes> legTimes_;
  /// By vehicle.
  Revisions<DayFigures> days_;
  Totals totals_;
  Totals keptTotals_;
  std::int64_t stopsRevised_ = 0;
  Trips trips_;
};

}  // namespace sdvrp::anneal
