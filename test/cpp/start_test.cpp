#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <vector>

#include "check.hpp"
#include "problems.hpp"
#include "solver/anneal/start/fill_routes.hpp"
#include "solver/neighbours.hpp"

namespace sdvrp::anneal {
namespace {

double gapOf(const Problem& problem, Location one, Location other) {
  return std::min(roadOf(problem, one, other), roadOf(problem, other, one));
}

void checkNeighbours(const Problem& problem, int count) {
  Control control;
  const Budget budget({}, control);
  const Distances distances(problem);
  const Neighbours neighbours(distances, count, budget);
  CHECK(neighbours.count() == std::min(count, problem.size() - 2));
  for (Location customer = 1; customer < problem.size(); ++customer) {
    std::vector<double> gaps;
    for (Location other = 1; other < problem.size(); ++other) {
      if (other != customer) {
        gaps.push_back(gapOf(problem, customer, other));
      }
    }
    std::sort(gaps.begin(), gaps.end());
    std::set<Location> seen{kDepot, customer};
    for (int rank = 0; rank < neighbours.count(); ++rank) {
      const Location other = neighbours.of(customer)[rank];
      const double gap = gapOf(problem, customer, other);
      CHECK(seen.insert(other).second);
      CHECK(gap == gaps[rank] || std::abs(gap / gaps[rank] - 1) < 3e-4);
    }
  }
}

void neighboursAreTheNearestInOrder() {
  Random random(1);
  for (const int customers : {2, 3, 9, 14, 40, 150}) {
    for (const int count : {1, 10, 96}) {
      Problem problem = scattered(customers, 50, random);
      checkNeighbours(problem, count);
      checkNeighbours(onRoads(problem, random), count);
      // A few addresses, and gaps of every size between them.
      for (double& coordinate : problem.coordinates) {
        coordinate = std::pow(1e4, random.below(5) - 2);
      }
      checkNeighbours(problem, count);
    }
  }
}

void filledRoutesDeliverEverything() {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    const Problem problem = scattered(1 + round, 60 + random.below(400), random);
    Control control;
    const Budget budget({}, control);
    const Distances distances(problem, round % 2 == 0);
    const Neighbours neighbours(distances, 10, budget);
    const std::optional<Plan> plan = fillRoutes({problem, distances, neighbours}, budget);
    CHECK(plan.has_value());
    checkPlan(problem, plan.value_or(Plan{}));
  }
}

void fillingGivesUpOnLongRoutes() {
  Random random(3);
  Problem problem = scattered(2000, 1, random);
  problem.capacity = 2000;
  Control control;
  const Budget budget({}, control);
  const Distances distances(problem);
  const Neighbours neighbours(distances, 20, budget);
  CHECK(!fillRoutes({problem, distances, neighbours}, budget).has_value());
}

}  // namespace
}  // namespace sdvrp::anneal

int main() {
  sdvrp::anneal::neighboursAreTheNearestInOrder();
  sdvrp::anneal::filledRoutesDeliverEverything();
  sdvrp::anneal::fillingGivesUpOnLongRoutes();
}
