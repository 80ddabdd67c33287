// Random textbook problems, and a check of their plans.
#pragma once

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "check.hpp"
#include "solver/random.hpp"
#include "solver/solve.hpp"

namespace sdvrp {

inline Problem scattered(int customers, int mostDemand, Random& random) {
  Problem problem;
  problem.capacity = 100;
  for (Location location = 0; location <= customers; ++location) {
    problem.demands.push_back(location == kDepot ? 0 : 1 + random.below(mostDemand));
    problem.coordinates.push_back(random.below(200));
    problem.coordinates.push_back(random.below(200));
  }
  return problem;
}

inline double roadOf(const Problem& problem, Location from, Location to) {
  if (problem.metric == Metric::Matrix) {
    return problem.matrix(from, to);
  }
  return std::hypot(problem.coordinates[2 * from] - problem.coordinates[2 * to],
                    problem.coordinates[2 * from + 1] - problem.coordinates[2 * to + 1]);
}

/// The same places, on a slope: a leg costs so much more for each step east, and less for one west.
inline Problem onSlope(Problem problem, double uphill, double downhill) {
  std::vector<double> matrix;
  for (Location from = 0; from < problem.size(); ++from) {
    for (Location to = 0; to < problem.size(); ++to) {
      const double rise = problem.coordinates[2 * to] - problem.coordinates[2 * from];
      matrix.push_back(roadOf(problem, from, to) + rise * (rise > 0 ? uphill : downhill));
    }
  }
  problem.matrix = {matrix, problem.demands.size()};
  problem.metric = Metric::Matrix;
  return problem;
}

/// The same places, on roads that are up to half as long again, and missing one time in twenty.
inline Problem onRoads(Problem problem, Random& random) {
  std::vector<double> matrix;
  for (Location from = 0; from < problem.size(); ++from) {
    for (Location to = 0; to < problem.size(); ++to) {
      const bool isMissing = from != kDepot && to != kDepot && random.below(20) == 0;
      matrix.push_back(isMissing ? kInfinity : roadOf(problem, from, to) * (1 + random.unit() / 2));
    }
  }
  problem.matrix = {matrix, problem.demands.size()};
  problem.metric = Metric::Matrix;
  problem.coordinates.clear();
  return problem;
}

inline Options optionsFor(const Problem& problem, int iterations, int threads) {
  Options options;
  options.iterations = iterations;
  options.threads = threads;
  for (Location customer = 1; customer < problem.size(); ++customer) {
    for (Load left = problem.demands[customer]; left > 0; left -= problem.capacity) {
      options.pieces.push_back({customer, std::min(left, problem.capacity)});
    }
  }
  return options;
}

/// Checks every limit, and returns the distance.
inline double checkPlan(const Problem& problem, const Plan& plan) {
  CHECK(static_cast<int>(plan.size()) <= problem.maxVehicles);
  std::vector<Load> delivered(problem.size());
  std::vector<int> visits(problem.size());
  double total = 0;
  for (const Route& route : plan) {
    std::set<Location> seen;
    Load load = 0;
    double distance = 0;
    double service = 0;
    Location previous = kDepot;
    for (const auto& [customer, quantity] : route) {
      CHECK(seen.insert(customer).second);
      CHECK(quantity >= (problem.minDeliveries.empty() ? 1 : problem.minDeliveries[customer]));
      CHECK(problem.maxVisits.empty() || ++visits[customer] <= problem.maxVisits[customer]);
      delivered[customer] += quantity;
      load += quantity;
      distance += roadOf(problem, previous, customer);
      service += problem.serviceTimes.empty() ? 0 : problem.serviceTimes[customer];
      previous = customer;
    }
    distance += roadOf(problem, previous, kDepot);
    CHECK(load > 0 && load <= problem.capacity);
    CHECK(distance < kInfinity && distance + service <= problem.maxRouteLength * (1 + 1e-9));
    total += distance;
  }
  CHECK(delivered == problem.demands);
  return total;
}

}  // namespace sdvrp
