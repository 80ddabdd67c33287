#include "solver/anneal/draft/draft_route.hpp"

#include <algorithm>
#include <limits>

namespace sdvrp::anneal {
namespace {

struct Sums {
  float distance = 0;
  Load load = 0;
  float duration = 0;
  float lateness = 0;
};

/// Goes forwards and backwards in one loop, since each way waits mostly for its own last step.
template <Clock kClock>
Sums fillBlocks(DraftRoute& route, RoughSegment head) {
  const DraftStop* path = route.path.data();
  LegBlock* blocks = route.blocks.data();
  const auto last = static_cast<unsigned>(route.stops());
  RoughSegment tail = route.vehicle.after;
  LegBlock& padded = blocks[last / kLanes];
  padded.legs.fill(std::numeric_limits<float>::quiet_NaN());
  padded.deadlines.fill(tail.latestStart);
  padded.locations.fill(path[last + 1].location);
  Sums sums;
  for (unsigned leg = 0; leg <= last; ++leg) {
    const DraftStop& stop = path[leg];
    LegBlock& block = blocks[leg / kLanes];
    const unsigned lane = leg % kLanes;
    block.locations[lane] = stop.location;
    block.locations[lane + 1] = path[leg + 1].location;
    block.legs[lane] = stop.leg.distance;
    sums.distance += stop.leg.distance;
    sums.load += stop.quantity;
    if constexpr (kClock != Clock::None) {
      const DraftStop& backStop = path[last - leg];
      LegBlock& backBlock = blocks[(last - leg) / kLanes];
      const unsigned backLane = (last - leg) % kLanes;
      const float lead = backStop.service + backStop.leg.time;
      if constexpr (kClock == Clock::Durations) {
        block.latestStarts[lane] = head.latestStart =
            std::min(head.latestStart, stop.close - head.work);
        block.workBefore[lane] = head.work + stop.service;
        head.work += stop.service + stop.leg.time;
        backBlock.workAfter[backLane] = tail.work;
        backBlock.earliestEnds[backLane] = tail.earliestEnd;
        tail.work += lead;
        tail.earliestEnd = std::max(tail.earliestEnd, backStop.open + tail.work);
      }
      const float start = std::max(head.earliestEnd, stop.open);
      block.departures[lane] = start + stop.service;
      head.earliestEnd = start + (stop.service + stop.leg.time);
      sums.lateness = std::max(sums.lateness, start - stop.close);
      backBlock.deadlines[backLane] = tail.latestStart;
      tail.latestStart = std::min(tail.latestStart - lead, backStop.close);
    }
  }
  const RoughSegment& after = route.vehicle.after;
  if constexpr (kClock != Clock::None) {
    sums.lateness = std::max(sums.lateness, head.earliestEnd - after.latestStart);
  }
  if constexpr (kClock == Clock::Durations) {
    sums.duration = std::max(head.work + after.work,
                             std::max(head.earliestEnd + after.work, after.earliestEnd) -
                                 std::min(head.latestStart, after.latestStart - head.work));
  }
  return sums;
}

}  // namespace

void DraftRoute::sum(const DraftTerms& terms) {
  if (static_cast<int>(blocks.size()) < blockCount()) {
    blocks.resize(blockCount());
  }
  RoughSegment head = vehicle.before;
  for (int position = 1; !terms.releases.empty() && position <= stops(); ++position) {
    head.earliestEnd = std::max(head.earliestEnd, terms.releases[path[position].location]);
  }
  const Sums sums = terms.clock == Clock::None      ? fillBlocks<Clock::None>(*this, head)
                    : terms.clock == Clock::Windows ? fillBlocks<Clock::Windows>(*this, head)
                                                    : fillBlocks<Clock::Durations>(*this, head);
  const double untimed =
      vehicle.vehicleCost + vehicle.distanceCost * sums.distance + terms.stopCost * stops();
  const bool isIdle = stops() == 0 && !vehicle.hasOtherTrips;
  room = vehicle.capacity - sums.load;
  cost = isIdle ? 0 : untimed + vehicle.timeCost * sums.duration;
  surcharge = static_cast<float>(untimed + terms.stopCost - cost);
  isOnTime = sums.lateness <= 0 && sums.duration <= vehicle.maxDuration;
}

}  // namespace sdvrp::anneal
