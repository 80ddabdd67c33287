#include "solver/anneal/search/temperature.hpp"

#include <algorithm>
#include <cmath>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/rules/day/scale.hpp"
#include "solver/anneal/tuning.hpp"
#include "solver/maths.hpp"

namespace sdvrp::anneal {

double Cooling::at(double progress) const {
  return cold > 0 ? hot * exponential(std::min(progress, 1.0) * logarithm(cold / hot)) : 0;
}

double scaleAt(const Setting& setting, Location customer) {
  const auto& [problem, distances, neighbours] = setting;
  const auto gapTo = [&setting, customer](Location other) {
    const double gap = std::min(setting.distances.exact(customer, other),
                                setting.distances.exact(other, customer));
    return gap < kInfinity ? gap : 0;
  };
  double gap = 0;
  for (int rank = 0, found = 0; rank < neighbours.count() && found < 3; ++rank) {
    const double next = gapTo(neighbours.of(customer)[rank]);
    found += next > 0 ? 1 : 0;
    gap = std::max(gap, next);
  }
  return gap + kTripShare * (2 * gapTo(kDepot) + problem.vehicleCost);
}

double meanScale(const Setting& setting) {
  if (setting.problem.isDay()) {
    return dayScale(setting);
  }
  double sum = 0;
  for (const Location customer : setting.neighbours.order()) {
    sum += scaleAt(setting, customer);
  }
  return sum / (setting.problem.size() - 1);
}

double effortLeft(const Setting& setting, const Budget& budget, int threads) {
  const double inTime = std::max(0.0, budget.remainingMs()) *
                        (setting.problem.isDay() ? kDayRate : kNominalRate) * threads;
  return std::min(inTime, static_cast<double>(budget.iterationsLeft())) /
         (setting.problem.size() - 1);
}

Cooling coolingFor(double effort, bool isWarmStart) {
  const double hot = std::clamp(kHot * std::sqrt(effort / kHotEffort), 2 * kCold, kHot);
  return isWarmStart ? Cooling{std::min(hot, kWarmHot), kWarmCold} : Cooling{hot, kCold};
}

int membersFor(double effort) {
  const double members = std::sqrt(effort / kEffortPerMemberSquared);
  return static_cast<int>(std::clamp<double>(members, 1, kMostMembers));
}

}  // namespace sdvrp::anneal
