#include "solver/anneal/rules/day/route_sums.hpp"

#include <algorithm>
#include <numeric>

namespace sdvrp::anneal {

void Summing::sum(int route, int pinnedStops, const Lock& lock, RouteSums& sums) const {
  const WorkingRoute& path = plan_[route];
  const int stops = path.stops();
  Trip& trip = sums.trip = {};
  trip.route = route;
  trip.stops = stops;
  trip.pinnedStops = pinnedStops;
  trip.first = path.location(1);
  trip.last = path.location(stops);
  if (pricing_.isExact() || pricing_.lacksRoads()) {
    for (int position = 1; position <= stops; ++position) {
      trip.stopLength += pricing_.length().ofStop(path.location(position));
      if (position < stops) {
        pricing_.addLeg(path.location(position), path.location(position + 1), trip);
      }
    }
  } else {
    trip.distance = std::accumulate(path.legs() + 1, path.legs() + stops, 0.0);
  }
  if (schedule_.binds()) {
    sumTimes(lock, sums);
  }
  if (cargo_.binds()) {
    cargo_.clear(sums.cargo);
    for (int position = 1; position <= stops; ++position) {
      cargo_.add(path.stop(position), sums.cargo);
    }
  }
}

void Summing::sumTimes(const Lock& lock, RouteSums& sums) const {
  Trip& trip = sums.trip;
  const WorkingRoute& path = plan_[trip.route];
  const int stops = trip.stops;
  if (static_cast<int>(sums.heads.size()) < stops + 2) {
    sums.heads.resize(stops + WorkingRoute::kBlock);
    sums.tails.resize(sums.heads.size());
  }
  TimeSegment* heads = sums.heads.data();
  TimeSegment* tails = sums.tails.data();
  const int first = std::max(trip.pinnedStops, 0);
  TimeSegment head = trip.isPinned() ? ScheduleRule::pin(lock) : TimeSegment{};
  double release = -kInfinity;
  heads[first] = head;
  // Each leg is looked up once, and waits in `legs_` for the way back.
  legs_.resize(sums.heads.size());
  for (int position = first + 1; position <= stops; ++position) {
    const Stop stop = path.stop(position);
    const bool hasLeg = position > 1 || trip.isPinned();
    legs_[position] = hasLeg ? schedule_.plannedLeg(path.location(position - 1), stop.location) : 0;
    tails[position] = schedule_.segment(stop);
    heads[position] = head = head.then(legs_[position], tails[position]);
    release = std::max(release, schedule_.release(stop.location));
  }
  TimeSegment tail = tails[stops];
  for (int position = stops - 1; position > first; --position) {
    tails[position] = tail = tails[position].then(legs_[position + 1], tail);
  }
  trip.time = head;
  trip.release = release;
}

Trip Summing::withMore(const RouteSums& sums, int position, Load quantity) const {
  Trip trip = sums.trip;
  const WorkingRoute& path = plan_[trip.route];
  trip.added = {path.location(position), quantity};
  trip.position = position;
  trip.time = sums.heads[position].then(schedule_.unloading(trip.added));
  if (position < trip.stops) {
    trip.time = trip.time.then(schedule_.leg(path.location(position), path.location(position + 1)),
                               sums.tails[position + 1]);
  }
  return trip;
}

}  // namespace sdvrp::anneal
