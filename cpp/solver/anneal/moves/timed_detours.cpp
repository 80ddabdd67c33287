#include "solver/anneal/moves/timed_detours.hpp"

#include <array>
#include <cstring>

namespace sdvrp::anneal {
namespace {

#ifdef SDVRP_LANES
/// The distances and rough times of eight legs, before `pace`.
struct TimedLegs {
  Floats distances;
  Floats times;
};

/// The distances and times of four legs, in turns. They stand together, and so take one load each.
SDVRP_LANES inline Floats gatherPairs(const float* timedRow, std::array<Location, 4> at) {
  using Pairs = double __attribute__((vector_size(32)));
  const auto pairAt = [timedRow](Location location) {
    double pair = 0;
    std::memcpy(&pair, timedRow + 2 * location, sizeof pair);
    return pair;
  };
  const Pairs pairs{pairAt(at[0]), pairAt(at[1]), pairAt(at[2]), pairAt(at[3])};
  return reinterpret_cast<Floats>(pairs);  // NOLINT(*-reinterpret-cast)
}

SDVRP_LANES inline TimedLegs gatherTimed(const float* timedRow, const Location* at) {
  const Floats x = gatherPairs(timedRow, {at[0], at[1], at[4], at[5]});
  const Floats y = gatherPairs(timedRow, {at[2], at[3], at[6], at[7]});
  return {Floats{x[0], x[2], y[0], y[2], x[4], x[6], y[4], y[6]},
          Floats{x[1], x[3], y[1], y[3], x[5], x[7], y[5], y[7]}};
}

/// One stop's detours, eight legs at a time.
class TimedBlocks {
public:
  TimedBlocks(const Distances& distances, const TimedStop& stop)
      : hasOwnTimes_(distances.hasOwnTimes()),
        to_(hasOwnTimes_ ? distances.timedRowTo(stop.customer) : distances.rowTo(stop.customer)),
        from_(hasOwnTimes_ ? distances.timedRowFrom(stop.customer)
                           : distances.rowFrom(stop.customer)),
        pace_(distances.pace()),
        stop_(stop) {}

  /// Infinite past the route's last leg.
  [[nodiscard]] SDVRP_LANES Floats at(const WorkingRoute& path, const LegTimes* times,
                                      int leg) const {
    const auto [in, out] = legsAround(path.locations() + leg);
    const Floats detour = in.distances + out.distances - lanesAt(path.legs() + leg);
    Ints isOut = laneNumbers() > path.stops() - leg;
    if (times) {
      const Floats arrival = lanesAt(&times->departures[leg]) + pace_ * in.times;
      const Floats start = greater(arrival, lanesOf(stop_.open));
      const Floats next = start + stop_.service + pace_ * out.times;
      isOut |= (start > stop_.close) | (next > lanesAt(&times->deadlines[leg]));
    }
    return isOut < 0 ? lanesOf(LegTimes::kNever) : detour;
  }

  SDVRP_LANES void least(const WorkingRoute* paths, const LegTimes* times, const int* routes,
                         int count, float* detours) const {
    for (int index = 0; index < count; ++index) {
      const WorkingRoute& path = paths[routes[index]];
      const LegTimes* own = times ? &times[routes[index]] : nullptr;
      Floats least = lanesOf(LegTimes::kNever);
      int leg = 0;
      // Times only rise along a route, so the legs that may do are all in one stretch.
      while (own && leg + WorkingRoute::kBlock <= path.stops() &&
             own->deadlines[leg + WorkingRoute::kBlock - 1] < stop_.open) {
        leg += WorkingRoute::kBlock;
      }
      do {
        least = lesser(at(path, own, leg), least);
        leg += WorkingRoute::kBlock;
      } while (leg <= path.stops() && (own == nullptr || own->departures[leg] <= stop_.close));
      detours[index] = leastLane(least);
    }
  }

  SDVRP_LANES void byLeg(const WorkingRoute& path, const LegTimes* times, float* detours) const {
    for (int leg = 0; leg <= path.stops(); leg += WorkingRoute::kBlock) {
      const Floats block = at(path, times, leg);
      std::memcpy(detours + leg, &block, sizeof block);
    }
  }

private:
  struct Ways {
    TimedLegs in;
    TimedLegs out;
  };

  [[nodiscard]] SDVRP_LANES Ways legsAround(const Location* locations) const {
    if (hasOwnTimes_) {
      return {gatherTimed(to_, locations), gatherTimed(from_, locations + 1)};
    }
    const Floats in = gather(to_, locations);
    if (from_ != to_) {
      const Floats out = gather(from_, locations + 1);
      return {{in, in}, {out, out}};
    }
    // Where distances are symmetric, all but the last way out are also ways in.
    Floats out = permuted(in, Ints{1, 2, 3, 4, 5, 6, 7, 7});
    out = laneNumbers() == kLanes - 1 ? lanesOf(from_[locations[kLanes]]) : out;
    return {{in, in}, {out, out}};
  }

  bool hasOwnTimes_;
  const float* to_;
  const float* from_;
  float pace_;
  TimedStop stop_;
};
#endif

}  // namespace

TimedDetours::TimedDetours(const Distances& distances, KernelPath path)
    : distances_(distances),
      usesLanes_(path == KernelPath::Fastest && distances.hasTable() && hasLanes()) {}

void TimedDetours::least(const TimedStop& stop, const std::vector<WorkingRoute>& paths,
                         const LegTimes* times, const int* routes, int count,
                         float* detours) const {
#ifdef SDVRP_LANES
  if (usesLanes_) {
    TimedBlocks(distances_, stop).least(paths.data(), times, routes, count, detours);
    return;
  }
#endif
  for (int index = 0; index < count; ++index) {
    const WorkingRoute& path = paths[routes[index]];
    const LegTimes* own = times ? &times[routes[index]] : nullptr;
    float least = LegTimes::kNever;
    for (int leg = 0; leg <= path.stops(); ++leg) {
      least = std::min(least, atLeg(stop, path, own, leg));
    }
    detours[index] = least;
  }
}

void TimedDetours::byLeg(const TimedStop& stop, const WorkingRoute& path, const LegTimes* times,
                         float* detours) const {
#ifdef SDVRP_LANES
  if (usesLanes_) {
    TimedBlocks(distances_, stop).byLeg(path, times, detours);
    return;
  }
#endif
  for (int leg = 0; leg <= path.stops(); ++leg) {
    detours[leg] = atLeg(stop, path, times, leg);
  }
}

inline float TimedDetours::atLeg(const TimedStop& stop, const WorkingRoute& path,
                                 const LegTimes* times, int leg) const {
  // Travel only adds to these times, so most legs are ruled out before any distance is needed.
  if (times &&
      (times->departures[leg] > stop.close || stop.open + stop.service > times->deadlines[leg])) {
    return LegTimes::kNever;
  }
  const Location before = path.location(leg);
  const Location after = path.location(leg + 1);
  const float in = distances_.inbound(before, stop.customer);
  const float out = distances_(stop.customer, after);
  if (times) {
    const float timeIn = distances_.roughTime(before, stop.customer, in);
    const float start = std::max(times->departures[leg] + timeIn, stop.open);
    const float timeOut = distances_.roughTime(stop.customer, after, out);
    if (start > stop.close || start + stop.service + timeOut > times->deadlines[leg]) {
      return LegTimes::kNever;
    }
  }
  return in + out - path.leg(leg);
}

}  // namespace sdvrp::anneal
