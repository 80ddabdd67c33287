#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "solver/anneal/plan/working_route.hpp"
#include "solver/distances.hpp"
#include "solver/lanes.hpp"

namespace sdvrp::anneal {

/// By leg of a route: the earliest that the vehicle can set out on it, and the latest that it may
/// come to its end. They are in single precision, and padded like the route.
struct LegTimes {
  static constexpr float kNever = std::numeric_limits<float>::infinity();

  /// A time rounded well down, or well up, so that no sum of such times errs on the strict side.
  static float early(double time) {
    return static_cast<float>(time * (1 - std::copysign(kRoughness, time)));
  }
  static float late(double time) { return -early(-time); }

  void reserve(int stops) {
    if (static_cast<int>(departures.size()) <= stops + WorkingRoute::kBlock) {
      departures.resize(stops + 2 * WorkingRoute::kBlock);
      deadlines.resize(departures.size());
    }
  }

  std::vector<float> departures;
  std::vector<float> deadlines;
};

/// A stop that is looking for a leg, in the terms of `LegTimes`.
struct TimedStop {
  Location customer;
  float open;
  float close;
  float service;
};

/// What a new stop adds to the distance of a route, on the legs that seem to have time for it. No
/// leg that has is passed over.
class TimedDetours {
public:
  explicit TimedDetours(const Distances& distances, KernelPath path = KernelPath::Fastest);

  /// Writes the least detour for each of `count` routes; infinite where there is no time. `times`
  /// is by route, and null if time does not matter.
  void least(const TimedStop& stop, const std::vector<WorkingRoute>& paths, const LegTimes* times,
             const int* routes, int count, float* detours) const;

  /// Writes the detour for each leg of a route, and up to a block of padding.
  void byLeg(const TimedStop& stop, const WorkingRoute& path, const LegTimes* times,
             float* detours) const;

private:
  [[nodiscard]] float atLeg(const TimedStop& stop, const WorkingRoute& path, const LegTimes* times,
                            int leg) const;

  const Distances& distances_;
  bool usesLanes_;
};

}  // namespace sdvrp::anneal
