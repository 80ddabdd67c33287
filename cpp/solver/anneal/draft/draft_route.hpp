#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "solver/distances.hpp"
#include "solver/lanes.hpp"

namespace sdvrp::anneal {

/// How much of the clock a day needs.
enum class Clock : std::uint8_t { None, Windows, Durations };

/// A `TimeSegment` in single precision, from the schedule's origin.
struct RoughSegment {
  float work = 0;
  float earliestEnd = 0;
  float latestStart = 0;
};

/// A stop, or an end of a route, with the leg that leaves it.
struct DraftStop {
  Location location = kDepot;
  RoughLeg leg;
  float open = 0;
  float close = 0;
  float service = 0;
  Load quantity = 0;
};

/// Eight legs of a route. For each it has the vehicle's day up to the leg, and from its end on.
struct LegBlock {
  using Values = std::array<float, kLanes>;

  /// NaN past the route's last leg.
  Values legs;
  Values departures;
  Values deadlines;
  std::array<Location, kLanes + 1> locations;
  /// These are known only with `Clock::Durations`.
  Values workBefore;
  Values latestStarts;
  Values workAfter;
  Values earliestEnds;
};

/// What a route's vehicle brings to it.
struct DraftVehicle {
  Load capacity = 0;
  /// Folded into 64 bits, so it may seem to have some that it lacks.
  std::uint64_t skills = 0;
  double vehicleCost = 0;
  float distanceCost = 1;
  float timeCost = 0;
  float maxDuration = 0;
  /// Its day up to leaving on this route, and from the route's end on.
  RoughSegment before;
  RoughSegment after;
  bool hasOtherTrips = false;
};

/// What all routes of a day are summed up by.
struct DraftTerms {
  const Distances& distances;
  Clock clock = Clock::None;
  double stopCost = 0;
  /// By location. Empty if no order has one.
  std::vector<float> releases;
};

/// A route in single precision, with only the commonest rules. Position 0 is where it starts, the
/// stops follow, and then where it ends.
struct DraftRoute {
  [[nodiscard]] int stops() const { return static_cast<int>(path.size()) - 2; }
  [[nodiscard]] int blockCount() const { return stops() / kLanes + 1; }
  [[nodiscard]] float departure(int leg) const {
    return blocks[leg / kLanes].departures[leg % kLanes];
  }
  [[nodiscard]] float deadline(int leg) const {
    return blocks[leg / kLanes].deadlines[leg % kLanes];
  }

  /// Looks up the leg that leaves a position.
  void link(int position, const Distances& distances) {
    path[position].leg = distances.roughLeg(path[position].location, path[position + 1].location);
  }
  /// Works out everything below from the vehicle and the path.
  void sum(const DraftTerms& terms);

  DraftVehicle vehicle;
  std::vector<DraftStop> path;

  /// There may be more than `blockCount`.
  std::vector<LegBlock> blocks;
  Load room = 0;
  /// With the duration of the vehicle's whole day.
  double cost = 0;
  /// What one more stop adds to the cost, beside its detour and the new duration.
  float surcharge = 0;
  bool isOnTime = true;
};

}  // namespace sdvrp::anneal
