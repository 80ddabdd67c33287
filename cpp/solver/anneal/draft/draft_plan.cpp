#include "solver/anneal/draft/draft_plan.hpp"

#include <algorithm>
#include <utility>

namespace sdvrp::anneal {
namespace {

/// Stands for an infinite time, so that no difference of times is NaN.
constexpr double kFarTime = 1e30;

float early(double time) {
  return LegTimes::early(std::clamp(time, -kFarTime, kFarTime));
}

float late(double time) {
  return -early(-time);
}

std::uint64_t fold(const Skills& skills) {
  std::uint64_t folded = 0;
  for (std::size_t word = 0; word < skills.size(); ++word) {
    folded |= std::uint64_t{skills[word]} << (word % 2 * 32);
  }
  return folded;
}

Clock clockOf(const ScheduleRule& schedule) {
  if (schedule.countsDurations()) {
    return Clock::Durations;
  }
  return schedule.binds() ? Clock::Windows : Clock::None;
}

}  // namespace

DraftPlan::DraftPlan(const Ledger& ledger)
    : ledger_(ledger),
      terms_{ledger.distances, clockOf(ledger.schedule), ledger.problem.stopCost, {}},
      orders_(ledger.problem.size()) {
  const ScheduleRule& schedule = ledger.schedule;
  const Day& day = ledger.problem.day;
  for (Location customer = 1; customer < ledger.problem.size(); ++customer) {
    DraftOrder& order = orders_[customer];
    order.stop.location = customer;
    order.stop.open = early(schedule.window(customer).open - schedule.origin());
    order.stop.close = late(schedule.window(customer).close - schedule.origin());
    order.stop.service = early(schedule.service({customer, 0}));
    order.servicePerUnit = early(schedule.unloading({customer, 1}));
    order.isDivisible = ledger.portions.allowsAnyPortion(customer);
    order.skills = fold(day.orders[customer].skills);
    if (schedule.release(customer) > -kInfinity) {
      terms_.releases.resize(orders_.size(), early(-kInfinity));
      terms_.releases[customer] = early(schedule.release(customer) - schedule.origin());
    }
  }
  for (const Vehicle& kind : day.vehicles) {
    vehicles_.push_back({kind.capacity, fold(kind.skills), kind.vehicleCost,
                         static_cast<float>(kind.distanceCost), static_cast<float>(kind.timeCost),
                         late(schedule.longestDay(kind)),
                         rough({0, schedule.earliestStart(kind), kInfinity}),
                         rough({0, -kInfinity, schedule.latestEnd(kind)})});
  }
}

DraftStop DraftPlan::terminus(Location location) {
  return {location, {}, early(-kInfinity), late(kInfinity)};
}

void DraftPlan::resize() {
  if (static_cast<int>(routes_.size()) < ledger_.plan.size()) {
    routes_.resize(ledger_.plan.size());
    isFresh_.resize(routes_.size());
  }
}

void DraftPlan::forget(int vehicle) {
  for (const int route : ledger_.fleet.routesOf(vehicle)) {
    if (route < static_cast<int>(isFresh_.size())) {
      isFresh_[route] = 0;
    }
  }
}

void DraftPlan::read(int route) {
  const WorkingRoute& source = ledger_.plan[route];
  DraftRoute& drafted = routes_[route];
  const int stops = source.stops();
  drafted.path.resize(stops + 2);
  drafted.path.front() = terminus(source.location(0));
  drafted.path.back() = terminus(source.location(stops + 1));
  for (int position = 1; position <= stops; ++position) {
    drafted.path[position] = stop(source.stop(position));
  }
  for (int leg = 0; leg <= stops; ++leg) {
    const float distance = source.leg(leg);
    drafted.path[leg].leg = {
        distance,
        ledger_.distances.roughTime(source.location(leg), source.location(leg + 1), distance)};
  }
  placeInDay(route, drafted.vehicle);
  drafted.sum(terms_);
  isFresh_[route] = 1;
}

/// The vehicle's other trips are taken to stay as they are.
void DraftPlan::placeInDay(int route, DraftVehicle& drafted) const {
  const int vehicle = ledger_.fleet.vehicleOf(route);
  const std::vector<int>& routes = ledger_.fleet.routesOf(vehicle);
  drafted = vehicles_[ledger_.fleet.kindOf(vehicle)];
  drafted.hasOtherTrips = routes.size() > 1;
  if (!drafted.hasOtherTrips || terms_.clock == Clock::None) {
    return;
  }
  const ScheduleRule& schedule = ledger_.schedule;
  const Vehicle& kind = ledger_.fleet[vehicle];
  TimeSegment day{0, schedule.earliestStart(kind), kInfinity};
  for (const int other : routes) {
    if (other == route) {
      drafted.before = rough(std::exchange(day, {}));
    } else {
      const Trip& trip = ledger_.sumsOf(other).trip;
      day.earliestEnd = std::max(day.earliestEnd, trip.release);
      day = day.then(schedule.plannedLeg(kind.depot, trip.first), trip.time)
                .then(schedule.legHome(trip.last, ledger_.plan[other].location(trip.stops + 1)));
    }
    day = day.then(other == routes.back() ? 0 : kind.reloadTime);
  }
  drafted.after = rough(day.then(0, {0, -kInfinity, schedule.latestEnd(kind)}));
}

RoughSegment DraftPlan::rough(const TimeSegment& segment) const {
  const double origin = ledger_.schedule.origin();
  return {early(segment.work), early(segment.earliestEnd - origin),
          late(segment.latestStart - origin)};
}

}  // namespace sdvrp::anneal
