#include "solver/anneal/rules/day/ledger.hpp"

#include <algorithm>

#include "solver/anneal/day_tuning.hpp"

namespace sdvrp::anneal {
namespace {

WorkingPlan::Watch watchFor(const Day& day, const CargoRule& cargo) {
  const auto unloads = [](const Order& order) { return order.serviceTimePerUnit > 0; };
  return cargo.dependsOnQuantity() || std::any_of(day.orders.begin(), day.orders.end(), unloads)
             ? WorkingPlan::Watch::Quantities
             : WorkingPlan::Watch::Stops;
}

}  // namespace

Ledger::Ledger(const Setting& setting)
    : problem(setting.problem),
      distances(setting.distances),
      cargo(problem),
      portions(problem),
      plan(problem, distances, watchFor(problem.day, cargo)),
      fleet(setting, plan),
      omissions(setting),
      schedule(setting, plan),
      pricing(setting, schedule),
      summing(plan, schedule, cargo, pricing),
      changes(problem, plan, fleet) {}

void Ledger::assign(const Plan& routes) {
  plan.clear();
  fleet.clear();
  omissions.clear();
  locks_.clear();
  days_ = {};
  totals_ = {};
  std::vector<Load> owed = problem.demands;
  int vehicle = kNoVehicle;
  for (const Route& route : routes) {
    vehicle = route.trip == 0 ? fleet.hire(route.kind) : vehicle;
    assignRoute(route, vehicle);
    for (const Stop& stop : route) {
      owed[stop.location] -= stop.quantity;
    }
    plan.keep();
  }
  for (Location customer = 1; customer < problem.size(); ++customer) {
    omissions.set(customer, owed[customer]);
  }
  days_.reserve(fleet.size());
  keep();
}

void Ledger::assignRoute(const Route& stops, int vehicle) {
  const int route = plan.emptyRoute();
  const RouteLock lock = RouteLock::of(fleet[vehicle].lock, stops);
  fleet.assign(route, vehicle, stops.trip);
  for (const Stop& stop : stops) {
    if (plan[route].stops() < lock.lockedStops) {
      omissions.noteLockedStop(stop.location);
    }
    plan.insert(route, plan[route].stops(), stop);
  }
  if (lock.pinnedStops >= 0) {
    locks_.resize(plan.size());
    locks_[route] = lock;
  }
}

void Ledger::keep() {
  update();
  plan.keep();
  fleet.keep();
  omissions.keep();
  sums_.keep();
  legTimes_.keep();
  days_.keep();
  keptTotals_ = totals_;
}

void Ledger::undo() {
  plan.undo();
  fleet.undo();
  omissions.undo();
  sums_.undo();
  legTimes_.undo();
  days_.undo();
  totals_ = keptTotals_;
}

Placement Ledger::bestSlot(int vehicle, const Trip& trip, Random& random) {
  const Vehicle& kind = fleet[vehicle];
  const int count = static_cast<int>(fleet.routesOf(vehicle).size());
  const int held = RouteLock::tripsHeldBy(kind.lock);
  const int first =
      count - held < kTripsPriced ? held : held + random.below(count - held - kTripsPriced + 2);
  copyTrips(vehicle, trips_);
  trips_.insert(trips_.begin() + first, trip);
  Placement best;
  for (int slot = first; slot <= count && slot < first + kTripsPriced; ++slot) {
    if (slot > first) {
      std::swap(trips_[slot - 1], trips_[slot]);
    }
    const double cost = gain(vehicle, pricing.price(kind, trips_));
    best = cost < best.cost ? Placement{cost, slot} : best;
  }
  return best;
}

void Ledger::reviseStaleDays() {
  sums_.reserve(plan.size());
  legTimes_.reserve(plan.size());
  days_.reserve(fleet.size());
  // Releasing an empty route can make another stale, as that then ends the day.
  for (std::size_t index = 0; index < plan.stale().size(); ++index) {  // NOLINT(*-loop-convert)
    const int route = plan.stale()[index];
    if (const int vehicle = fleet.vehicleOf(route); vehicle != kNoVehicle) {
      fleet.revise(vehicle);
      if (plan[route].stops() > 0) {
        summing.sum(route, lockOf(route).pinnedStops, fleet[vehicle].lock, sums_.revise(route));
      }
    }
  }
  bool isLongestLost = false;
  for (const int vehicle : fleet.stale()) {
    const double before = priceOf(vehicle).duration;
    fleet.revise(vehicle);
    reviseDay(vehicle);
    const double after = priceOf(vehicle).duration;
    isLongestLost = isLongestLost || (before >= totals_.longestDay && after < before);
    totals_.longestDay = std::max(totals_.longestDay, after);
  }
  plan.markFresh();
  fleet.markFresh();
  if (isLongestLost && problem.day.balanceCost > 0) {
    totals_.longestDay = 0;
    for (int vehicle = 0; vehicle < fleet.size(); ++vehicle) {
      totals_.longestDay = std::max(totals_.longestDay, priceOf(vehicle).duration);
    }
  }
}

void Ledger::reviseDay(int vehicle) {
  const DayFigures old = days_[vehicle];
  DayFigures fresh;
  if (!fleet.routesOf(vehicle).empty()) {
    const Vehicle& kind = fleet[vehicle];
    copyTrips(vehicle, trips_);
    fresh.price = pricing.price(kind, trips_);
    for (const Trip& trip : trips_) {
      stopsRevised_ += trip.stops;
      fresh.price.isValid = fresh.price.isValid && cargo.carries(kind, sums_[trip.route].cargo);
    }
    fresh.atHome = changes.binds() ? changes.atHome(vehicle, fleet.kindOf(vehicle)) : 0;
    if (schedule.binds()) {
      reviseLegTimes(vehicle);
    }
  }
  days_.revise(vehicle) = fresh;
  totals_.cost += fresh.price.cost - old.price.cost;
  totals_.atHome += fresh.atHome - old.atHome;
  totals_.missingRoads += fresh.price.missingRoads - old.price.missingRoads;
  totals_.brokenDays += (old.price.isValid ? 1 : 0) - (fresh.price.isValid ? 1 : 0);
}

/// Goes through the day forwards for the departures, and then backwards for the deadlines.
void Ledger::reviseLegTimes(int vehicle) {
  const Vehicle& kind = fleet[vehicle];
  const double origin = schedule.origin();
  double ready = schedule.earliestStart(kind);
  for (const Trip& trip : trips_) {
    LegTimes& times = legTimes_.revise(trip.route);
    times.reserve(trip.stops);
    const TimeSegment* heads = sums_[trip.route].heads.data();
    const double leaves = std::max({ready, trip.release, problem.day.now});
    const double begins =
        trip.isPinned() ? -kInfinity : leaves + schedule.plannedLeg(kind.depot, trip.first);
    const int first = std::max(trip.pinnedStops, 1);
    std::fill_n(times.departures.begin(), first,
                trip.isPinned() ? -LegTimes::kNever : LegTimes::early(leaves - origin));
    for (int leg = first; leg <= trip.stops; ++leg) {
      times.departures[leg] = LegTimes::early(heads[leg].endIfBegunAt(begins) - origin);
    }
    if (&trip != &trips_.back()) {
      ready = trip.time.endIfBegunAt(begins) + schedule.legHome(trip.last, kind.depot) +
              kind.reloadTime;
    }
  }
  double home = schedule.latestEnd(kind);
  Location end = distances.endOf(kind);
  for (auto trip = trips_.rbegin(); trip != trips_.rend(); ++trip) {
    LegTimes& times = legTimes_.revise(trip->route);
    const TimeSegment* tails = sums_[trip->route].tails.data();
    const double ends = home - schedule.legHome(trip->last, end);
    std::fill_n(times.deadlines.begin(), std::max(trip->pinnedStops, 0), -LegTimes::kNever);
    times.deadlines[trip->stops] = LegTimes::late(home - origin);
    for (int leg = std::max(trip->pinnedStops, 0); leg < trip->stops; ++leg) {
      times.deadlines[leg] = LegTimes::late(tails[leg + 1].startToEndBy(ends) - origin);
    }
    if (trip + 1 != trips_.rend()) {
      home = trip->time.startToEndBy(ends) - schedule.plannedLeg(kind.depot, trip->first) -
             kind.reloadTime;
      end = kind.depot;
    }
  }
}

}  // namespace sdvrp::anneal
