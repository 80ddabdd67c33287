#include "solver/anneal/draft/best_leg.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solver/anneal/moves/packed_choice.hpp"
#include "solver/anneal/moves/stop_rows.hpp"

namespace sdvrp::anneal {
namespace {

static_assert(BestLeg::kMostChoices * kLanes <= kChoiceBits + 1);

BestLeg legOfChoice(float least) {
  const int index = indexOfChoice(least);
  return {least, index / kLanes, index % kLanes};
}

/// Infinite if the leg has no time for the stop.
template <Clock kClock>
float costOnLeg(const Distances& distances, const DraftStop& stop, const LegChoice& choice,
                int lane) {
  const LegBlock& block = *choice.block;
  const DraftVehicle& vehicle = choice.route->vehicle;
  if (kClock != Clock::None &&
      (block.departures[lane] > stop.close || stop.open > block.deadlines[lane])) {
    return kNoChoice;
  }
  const Location before = block.locations[lane];
  const Location after = block.locations[lane + 1];
  const float in = distances.inbound(before, stop.location);
  const float out = distances(stop.location, after);
  const float cost = vehicle.distanceCost * (in + out - block.legs[lane]) + choice.route->surcharge;
  if constexpr (kClock == Clock::None) {
    return cost;
  }
  const float timeIn = distances.roughTime(before, stop.location, in);
  const float onward = stop.service + distances.roughTime(stop.location, after, out);
  const float start = std::max(block.departures[lane] + timeIn, stop.open);
  const float next = start + onward;
  if (start > stop.close || next > block.deadlines[lane]) {
    return kNoChoice;
  }
  if constexpr (kClock == Clock::Windows) {
    return cost;
  }
  const float lead = block.workBefore[lane] + timeIn;
  const float end = std::max(next + block.workAfter[lane], block.earliestEnds[lane]);
  const float latest = std::min(block.latestStarts[lane],
                                std::min(stop.close, block.deadlines[lane] - onward) - lead);
  const float duration = std::max(lead + onward + block.workAfter[lane], end - latest);
  return duration > vehicle.maxDuration ? kNoChoice : cost + vehicle.timeCost * duration;
}

template <Clock kClock>
BestLeg findLegPortably(const Distances& distances, const DraftStop& stop, const LegChoice* choices,
                        int count) {
  float least = kNoChoice;
  for (int index = 0; index < count; ++index) {
    const LegChoice& choice = choices[index];
    for (int lane = 0; lane < kLanes && !std::isnan(choice.block->legs[lane]); ++lane) {
      const float cost = costOnLeg<kClock>(distances, stop, choice, lane);
      least = std::min(least, packChoice(cost * choice.weight, index * kLanes + lane));
    }
  }
  return legOfChoice(least);
}

#ifdef SDVRP_LANES
template <Clock kClock>
SDVRP_LANES BestLeg findLegInLanes(const Distances& distances, const DraftStop& stop,
                                   const LegChoice* choices, int count) {
  const StopRows rows(distances, stop.location);
  Floats least = lanesOf(kNoChoice);
  Ints indices = laneNumbers();
  for (int index = 0; index < count; ++index, indices += kLanes) {
    const auto& [block, route, weight] = choices[index];
    const auto [in, out] = rows.around(block->locations.data());
    const Floats detours = in.distances + out.distances - lanesAt(block->legs.data());
    Floats costs = route->vehicle.distanceCost * detours + route->surcharge;
    Ints isOut{};
    if constexpr (kClock != Clock::None) {
      const Floats deadlines = lanesAt(block->deadlines.data());
      const Floats onward = stop.service + out.times;
      const Floats start =
          greater(lanesAt(block->departures.data()) + in.times, lanesOf(stop.open));
      const Floats next = start + onward;
      isOut = (start > stop.close) | (next > deadlines);
      if constexpr (kClock == Clock::Durations) {
        const Floats lead = lanesAt(block->workBefore.data()) + in.times;
        const Floats after = lanesAt(block->workAfter.data());
        const Floats end = greater(next + after, lanesAt(block->earliestEnds.data()));
        const Floats latest = lesser(lanesAt(block->latestStarts.data()),
                                     lesser(lanesOf(stop.close), deadlines - onward) - lead);
        const Floats durations = greater(lead + onward + after, end - latest);
        isOut |= durations > route->vehicle.maxDuration;
        costs += route->vehicle.timeCost * durations;
      }
    }
    // With all its bits set, a lane is NaN.
    least = lesser(packChoices(costs * weight, indices | isOut), least);
  }
  return legOfChoice(leastLane(least));
}
#endif

}  // namespace

BestLeg::Finder BestLeg::finder(const DraftTerms& terms, [[maybe_unused]] KernelPath path) {
  std::array finders{findLegPortably<Clock::None>, findLegPortably<Clock::Windows>,
                     findLegPortably<Clock::Durations>};
#ifdef SDVRP_LANES
  if (path == KernelPath::Fastest && hasLanes() && terms.distances.hasTable()) {
    finders = {findLegInLanes<Clock::None>, findLegInLanes<Clock::Windows>,
               findLegInLanes<Clock::Durations>};
  }
#endif
  return finders[static_cast<int>(terms.clock)];
}

}  // namespace sdvrp::anneal
