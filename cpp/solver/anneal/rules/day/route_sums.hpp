#pragma once

#include <vector>

#include "solver/anneal/plan/working_plan.hpp"
#include "solver/anneal/rules/day/cargo.hpp"
#include "solver/anneal/rules/day/pricing.hpp"

namespace sdvrp::anneal {

/// What is known of a route whichever vehicle makes it.
struct RouteSums {
  Trip trip;
  Cargo cargo;
  /// By position, the time from the first stop to this one, and from this one to the last.
  std::vector<TimeSegment> heads;
  std::vector<TimeSegment> tails;
};

/// Sums routes up, and tells from the sums what a route would be with one more delivery.
class Summing {
public:
  Summing(const WorkingPlan& plan, const ScheduleRule& schedule, const CargoRule& cargo,
          const Pricing& pricing)
      : plan_(plan), schedule_(schedule), cargo_(cargo), pricing_(pricing) {}

  /// `pinnedStops` is as in `Trip`, and counts under the lock given.
  void sum(int route, int pinnedStops, const Lock& lock, RouteSums& sums) const;

  [[nodiscard]] Trip alone(Stop stop) const {
    Trip trip;
    trip.first = trip.last = stop.location;
    trip.time = schedule_.segment(stop);
    count(stop, 0, trip);
    return trip;
  }

  /// Overwrites `trip` with the route and a new stop.
  void withStop(const RouteSums& sums, int leg, Stop stop, Trip& trip) const {
    trip = sums.trip;
    const WorkingRoute& path = plan_[trip.route];
    const Location before = path.location(leg);
    const Location after = path.location(leg + 1);
    if (leg > 0) {
      pricing_.addLeg(before, stop.location, trip);
    }
    if (leg < trip.stops) {
      pricing_.addLeg(stop.location, after, trip);
    }
    if (leg > 0 && leg < trip.stops) {
      pricing_.addLeg(before, after, trip, -1);
    }
    trip.first = leg == 0 ? stop.location : trip.first;
    trip.last = leg == trip.stops ? stop.location : trip.last;
    if (schedule_.binds()) {
      TimeSegment time = schedule_.segment(stop);
      if (leg > 0) {
        time = sums.heads[leg].then(schedule_.plannedLeg(before, stop.location), time);
      }
      if (leg < trip.stops) {
        time = time.then(schedule_.plannedLeg(stop.location, after), sums.tails[leg + 1]);
      }
      trip.time = time;
    }
    count(stop, leg, trip);
  }

  /// The schedule must bind.
  [[nodiscard]] Trip withMore(const RouteSums& sums, int position, Load quantity) const;

private:
  void count(Stop stop, int leg, Trip& trip) const {
    ++trip.stops;
    trip.stopLength += pricing_.length().ofStop(stop.location);
    trip.release = std::max(trip.release, schedule_.release(stop.location));
    trip.added = stop;
    trip.position = leg;
  }
  void sumTimes(const Lock& lock, RouteSums& sums) const;

  const WorkingPlan& plan_;
  const ScheduleRule& schedule_;
  const CargoRule& cargo_;
  const Pricing& pricing_;
  mutable std::vector<double> legs_;
};

}  // namespace sdvrp::anneal
