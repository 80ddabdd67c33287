#pragma once

#include <vector>

#include "solver/anneal/setting.hpp"
#include "solver/budget.hpp"

namespace sdvrp::anneal {

/// A temperature that falls geometrically towards `cold`, and in the end evenly to 0.
struct Cooling {
  double hot = 0;
  double cold = 0;
  /// The stretch of that course which a run takes.
  double first = 0;
  double last = 1;

  [[nodiscard]] Cooling scaled(double scale) const {
    return {hot * scale, cold * scale, first, last};
  }
  /// The part between two points of progress.
  [[nodiscard]] Cooling between(double from, double to) const {
    return {hot, cold, first + from * (last - first), first + to * (last - first)};
  }
  /// The temperature at a progress from 0 to 1.
  [[nodiscard]] double at(double progress) const;
};

/// The unit of temperature among some customers: about what a poor choice of neighbour costs there.
/// No outlier and no fixed cost can own it.
double scaleOf(const Setting& setting, const std::vector<Location>& customers);
/// The same among all customers.
double meanScale(const Setting& setting);

/// Iterations a millisecond. It only plans how a time is spent, so it may be well off.
double nominalRate(const Problem& problem);
/// The iterations for each customer that are left in a budget, guessed if it is a time.
double effortLeft(const Setting& setting, const Budget& budget, int threads);
/// For a run of that effort. A short run has no time to mend a hot start.
Cooling coolingFor(double effort, bool isWarmStart);
/// The size of population that an effort can feed; 1 if one run is better.
int membersFor(const Problem& problem, double effort, int threads);

}  // namespace sdvrp::anneal
