#pragma once

#include <vector>

#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// What a vehicle's lock holds of one of its trips.
struct RouteLock {
  /// As in `Trip`.
  int pinnedStops = -1;
  /// How many first stops keep their place in the plan and their quantity.
  int lockedStops = 0;
  /// Whether nothing may be added.
  bool isSealed = false;

  static RouteLock of(const Lock& lock, const Route& route) {
    const int stops = static_cast<int>(route.size());
    if (route.trip < lock.closedTrips) {
      return {stops, stops, true};
    }
    if (route.trip >= tripsHeldBy(lock)) {
      return {};
    }
    return {lock.stops, lock.isLoaded ? stops : lock.stops, lock.isLoaded};
  }

  /// How many first trips of the vehicle have a lock.
  static int tripsHeldBy(const Lock& lock) {
    return lock.closedTrips + (lock.stops > 0 || lock.isLoaded ? 1 : 0);
  }
};

}  // namespace sdvrp::anneal
