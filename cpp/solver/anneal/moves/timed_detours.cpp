#include "solver/anneal/moves/timed_detours.hpp"

#include <cstring>

#include "solver/anneal/moves/stop_rows.hpp"

namespace sdvrp::anneal {
namespace {

#ifdef SDVRP_LANES
/// One stop's detours, eight legs at a time.
class TimedBlocks {
public:
  TimedBlocks(const Distances& distances, const TimedStop& stop)
      : rows_(distances, stop.customer), stop_(stop) {}

  /// Infinite past the route's last leg.
  [[nodiscard]] SDVRP_LANES Floats at(const WorkingRoute& path, const LegTimes* times,
                                      int leg) const {
    const auto [in, out] = rows_.around(path.locations() + leg);
    const Floats detour = in.distances + out.distances - lanesAt(path.legs() + leg);
    Ints isOut = laneNumbers() > path.stops() - leg;
    if (times) {
      const Floats arrival = lanesAt(&times->departures[leg]) + in.times;
      const Floats start = greater(arrival, lanesOf(stop_.open));
      const Floats next = start + stop_.service + out.times;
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
  StopRows rows_;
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
