#include "solver/anneal/rules/day/scale.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "solver/anneal/day_tuning.hpp"

namespace sdvrp::anneal {
namespace {

/// A leg on a vehicle. One that has no road counts for nothing.
double legCost(const Distances& distances, const Vehicle& vehicle, Location from, Location to) {
  const double distance = distances(from, to);
  return distance < distances.noRoad()
             ? vehicle.distanceCost * distance + vehicle.timeCost * distances.travelTime(from, to)
             : 0;
}

double median(std::vector<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// A vehicle with the fleet's median of each cost.
Vehicle typicalVehicle(const Day& day) {
  Vehicle typical;
  for (const auto cost : {&Vehicle::vehicleCost, &Vehicle::distanceCost, &Vehicle::timeCost}) {
    std::vector<double> costs;
    costs.reserve(day.vehicles.size());
    for (const Vehicle& vehicle : day.vehicles) {
      costs.push_back(vehicle.*cost);
    }
    typical.*cost = median(std::move(costs));
  }
  return typical;
}

}  // namespace

double dearestTrip(const Setting& setting) {
  const Problem& problem = setting.problem;
  Vehicle dearest;
  dearest.distanceCost = 0;
  for (const Vehicle& vehicle : problem.day.vehicles) {
    dearest.vehicleCost = std::max(dearest.vehicleCost, vehicle.vehicleCost);
    dearest.distanceCost = std::max(dearest.distanceCost, vehicle.distanceCost);
    dearest.timeCost = std::max(dearest.timeCost, vehicle.timeCost + problem.day.balanceCost);
  }
  double farthest = 0;
  for (Location place = 1; place < problem.locations(); ++place) {
    const double service = problem.isCustomer(place) && !problem.serviceTimes.empty()
                               ? dearest.timeCost * problem.serviceTimes[place]
                               : 0;
    farthest = std::max(farthest, legCost(setting.distances, dearest, kDepot, place) + service +
                                      legCost(setting.distances, dearest, place, kDepot));
  }
  const double trip = farthest + dearest.vehicleCost + problem.stopCost + problem.day.changeCost;
  return trip > 0 ? trip : 1;
}

double leastPace(const Setting& setting) {
  const Distances& distances = setting.distances;
  double least = kInfinity;
  for (Location customer = 1; customer < distances.size();
       customer += 1 + distances.size() / kScaleSamples) {
    for (int rank = -1; rank < std::min(setting.neighbours.count(), 3); ++rank) {
      const Location other = rank < 0 ? kDepot : setting.neighbours.of(customer)[rank];
      const double distance = distances(customer, other);
      least =
          distance > 0 ? std::min(least, distances.travelTime(customer, other) / distance) : least;
    }
  }
  return least < kInfinity ? least : 0;
}

double typicalDropCost(const Day& day) {
  std::vector<double> costs;
  for (const Order& order : day.orders) {
    if (order.dropCost < kInfinity) {
      costs.push_back(order.dropCost);
    }
  }
  return costs.empty() ? 0 : median(std::move(costs));
}

double dayScale(const Setting& setting, const Plan& plan) {
  const Problem& problem = setting.problem;
  const Vehicle vehicle = typicalVehicle(problem.day);
  const int step = 1 + problem.size() / kScaleSamples;
  std::vector<double> scales;
  for (Location customer = 1; customer < problem.size(); customer += step) {
    double trip = legCost(setting.distances, vehicle, kDepot, customer);
    for (Location depot = problem.size(); depot < problem.locations(); ++depot) {
      trip = std::min(trip, legCost(setting.distances, vehicle, depot, customer));
    }
    const double fixed = std::min(vehicle.vehicleCost, kMostFixedTrips * trip);
    const auto gapTo = [&setting, &vehicle, customer](Location other) {
      return std::min(legCost(setting.distances, vehicle, customer, other),
                      legCost(setting.distances, vehicle, other, customer));
    };
    scales.push_back(gapAt(setting.neighbours, customer, gapTo) +
                     kDayTripShare * (2 * trip + fixed));
  }
  double stops = 1;
  for (const Route& route : plan) {
    stops += static_cast<double>(route.size()) / static_cast<double>(plan.size());
  }
  const double heat = (problem.day.hasWindows() ? kTimedHeat : kDayHeat) *
                      std::sqrt(std::min(stops, kMostHeatedStops));
  const double scale = heat * median(std::move(scales));
  return problem.day.isMostlyOptional()
             ? std::min(scale, kMostDropHeat * typicalDropCost(problem.day))
             : scale;
}

}  // namespace sdvrp::anneal
