#include "solver/anneal/audit.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/rules.hpp"
#include "solver/plan.hpp"

namespace sdvrp::anneal {
namespace {

/// A search overloads a route when another limit leaves no better way.
Obstacle causeOfOverload(const Setting& setting, const Plan& plan) {
  const Problem& problem = setting.problem;
  if (static_cast<int>(plan.size()) >= problem.maxVehicles) {
    return Obstacle::MaxVehicles;
  }
  if (problem.maxRouteLength < kInfinity) {
    return Obstacle::MaxRouteLength;
  }
  if (setting.distances.lacksRoads()) {
    return Obstacle::Roads;
  }
  if (!problem.maxVisits.empty()) {
    return Obstacle::MaxVisits;
  }
  return problem.minDeliveries.empty() ? Obstacle::MaxVehicles : Obstacle::MinDelivery;
}

}  // namespace

Obstacle obstacleIn(const Setting& setting, const Plan& plan) {
  const Rules rules(setting.problem);
  if (static_cast<int>(plan.size()) > rules.maxVehicles()) {
    return Obstacle::MaxVehicles;
  }
  for (const Route& route : plan) {
    double length = setting.distances.exact(route);
    if (length == kInfinity) {
      return Obstacle::Roads;
    }
    for (const Stop& stop : route) {
      length += rules.serviceTime(stop.location);
    }
    if (rules.overlength(length) > 0) {
      return Obstacle::MaxRouteLength;
    }
    if (loadOf(route) > rules.capacity()) {
      return causeOfOverload(setting, plan);
    }
  }
  return Obstacle::None;
}

Solution audit(const Setting& setting, Plan plan) {
  dropEmptyRoutes(plan);
  double cost = obstacleIn(setting, plan) == Obstacle::None ? 0 : kInfinity;
  for (const Route& route : plan) {
    cost += setting.distances.exact(route) + setting.problem.vehicleCost +
            setting.problem.stopCost * static_cast<double>(route.size());
  }
  return {std::move(plan), cost};
}

}  // namespace sdvrp::anneal
