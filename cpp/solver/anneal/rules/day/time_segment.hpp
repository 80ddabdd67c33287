#pragma once

#include <algorithm>

#include "solver/day.hpp"

namespace sdvrp::anneal {

/// The timing of any sequence of legs and stops, in three numbers that join in constant time
/// (Savelsbergh 1992; Vidal, Crainic, Gendreau and Prins 2013). Begun at a time t no later than
/// `latestStart`, it ends at the later of t + `work` and `earliestEnd`.
struct TimeSegment {
  /// Driving and service, without waiting.
  double work = 0;
  double earliestEnd = -kInfinity;
  /// Minus infinity if a window is missed however early it begins.
  double latestStart = kInfinity;

  /// Work that must start within a window.
  static TimeSegment within(Window window, double work) {
    return {work, window.open + work, window.close};
  }

  [[nodiscard]] bool isFeasible() const { return latestStart > -kInfinity; }
  [[nodiscard]] double endIfBegunAt(double time) const {
    return std::max(time + work, earliestEnd);
  }
  [[nodiscard]] double startToEndBy(double time) const {
    return std::min(time - work, latestStart);
  }
  /// The least time from start to end, waiting included.
  [[nodiscard]] double duration() const {
    return isFeasible() ? std::max(work, earliestEnd - latestStart) : work;
  }

  [[nodiscard]] TimeSegment then(double moreWork) const {
    return {work + moreWork, earliestEnd + moreWork, latestStart};
  }
  [[nodiscard]] TimeSegment then(double leg, const TimeSegment& next) const {
    const double arrival = earliestEnd + leg;
    const double lead = work + leg;
    const double latest = std::min(latestStart, next.latestStart - lead);
    return {lead + next.work, next.endIfBegunAt(arrival),
            arrival <= next.latestStart ? latest : -kInfinity};
  }
};

}  // namespace sdvrp::anneal
