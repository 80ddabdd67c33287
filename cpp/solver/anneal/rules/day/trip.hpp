#pragma once

#include <vector>

#include "solver/anneal/rules/day/time_segment.hpp"
#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// A route from its first stop to its last, summed up so that it can be priced on any vehicle in
/// constant time. It may be a route of the plan, one with a change on trial, or a new one.
struct Trip {
  Location first = kDepot;
  Location last = kDepot;
  int stops = 0;
  int missingRoads = 0;
  double distance = 0;
  /// What the stops add to the route's length.
  double stopLength = 0;
  /// The earliest that it may leave the depot.
  double release = -kInfinity;
  /// From the first stop's start. If the trip is pinned, from the start of the vehicle's day.
  TimeSegment time;
  /// How many first stops have their times fixed by a lock; negative if the trip has not begun.
  int pinnedStops = -1;

  /// The plan's route that it is or differs from; negative if it is new.
  int route = -1;
  /// What it delivers beyond that route, after the position given. At the customer who stands at
  /// that position, it is part of the same stop.
  Stop added;
  int position = 0;

  [[nodiscard]] bool isPinned() const { return pinnedStops >= 0; }
};

/// One vehicle's trips, in order.
using Trips = std::vector<Trip>;

}  // namespace sdvrp::anneal
