#include <algorithm>
#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "check.hpp"
#include "solver/distances.hpp"
#include "solver/random.hpp"
#include "solver/rtr/moves.hpp"
#include "solver/rtr/routes.hpp"
#include "solver/solve.hpp"

namespace sdvrp::rtr {
namespace {

struct Sample {
  Problem problem;
  Options options;
};

/// Customers on a grid, some at one spot, each with up to three pieces and a service time.
Sample makeSample(int customers, Random& random) {
  Sample sample;
  auto& [problem, options] = sample;
  problem.capacity = 10 + random.below(30);
  problem.coordinates = {10, 10};
  problem.demands = {0};
  problem.serviceTimes = {0};
  options.engine = Engine::Rtr;
  options.seed = random.next();
  for (Location customer = 1; customer <= customers; ++customer) {
    problem.coordinates.push_back(random.below(21));
    problem.coordinates.push_back(random.below(21));
    problem.serviceTimes.push_back(random.below(6));
    problem.demands.push_back(0);
    for (int left = 1 + random.below(3); left > 0; --left) {
      options.pieces.push_back({customer, 1 + random.below(10)});
      problem.demands.back() += options.pieces.back().quantity;
    }
  }
  return sample;
}

/// Symmetric, and far from keeping the triangle inequality.
void scrambleDistances(Problem& problem, Random& random) {
  const int size = problem.size();
  problem.metric = Metric::Matrix;
  problem.coordinates.clear();
  std::vector<double> roads(static_cast<std::size_t>(size) * size);
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < from; ++to) {
      roads[from * size + to] = roads[to * size + from] = random.below(to == kDepot ? 15 : 40);
    }
  }
  problem.matrix = {roads, problem.demands.size()};
}

double lengthOf(const Problem& problem, const Distances& distances, const Route& route) {
  double length = distances.exact(route);
  Location last = kDepot;
  for (const Stop& stop : route) {
    length += stop.location == last ? 0 : problem.serviceTimes[stop.location];
    last = stop.location;
  }
  return length;
}

/// Returns the plan's distance.
double checkPlan(const Sample& sample, const Distances& distances, const Plan& plan) {
  std::multiset<std::pair<Location, Load>> missing;
  for (const Stop& piece : sample.options.pieces) {
    missing.emplace(piece.location, piece.quantity);
  }
  double distance = 0;
  for (const Route& route : plan) {
    Load load = 0;
    for (const Stop& stop : route) {
      const auto found = missing.find({stop.location, stop.quantity});
      CHECK(found != missing.end());
      missing.erase(found);
      load += stop.quantity;
    }
    CHECK(load > 0 && load <= sample.problem.capacity);
    CHECK(lengthOf(sample.problem, distances, route) <= sample.problem.maxRouteLength + 1e-8);
    distance += distances.exact(route);
  }
  CHECK(missing.empty());
  return distance;
}

/// As the search has them, where a customer may come up twice in a route.
Plan asSearched(const Routes& routes) {
  Plan plan;
  for (int route = 0; route < routes.count(); ++route) {
    if (routes.size(route) > 0) {
      plan.emplace_back();
    }
    for (const Piece piece : routes.pieces(route)) {
      plan.back().push_back({routes[piece].location, routes[piece].quantity});
    }
  }
  return plan;
}

Outcome run(const Sample& sample) {
  Control control;
  return solve(sample.problem, sample.options, control);
}

void movesKeepTheLimitsAndTheirAllowance() {
  Random random(1);
  std::vector<int> made(3);
  for (int trial = 0; trial < 60; ++trial) {
    Sample sample = makeSample(2 + random.below(10), random);
    if (trial % 2 == 0) {
      sample.problem.maxRouteLength = 45;
    }
    const Distances distances(sample.problem);
    const std::vector<Stop>& pieces = sample.options.pieces;
    Plan alone;
    for (const Stop& piece : pieces) {
      alone.push_back({piece});
    }
    Routes routes(sample.problem, distances, pieces, alone);
    const int count = static_cast<int>(pieces.size());
    for (int turn = 0; turn < 600; ++turn) {
      const auto kind = static_cast<MoveKind>(turn % 3);
      const Piece piece = random.below(count);
      const bool takesRest = kind != MoveKind::TwoOpt && random.chance(0.5);
      const Node node = takesRest ? routes.restOfStop(piece) : routes[piece];
      const Allowance allowance{20 * random.unit() - 10, random.unit()};
      MoveFinder finder(routes, distances, node, allowance);
      const Move* move = finder.find(kind, {random.below(count), random.below(count)});
      if (!move) {
        continue;
      }
      const double before = routes.cost();
      routes.apply(*move);
      ++made[turn % 3];
      const double change = routes.cost() - before;
      CHECK(change < allowance.below + 1e-9 && std::abs(change) > allowance.leastSize - 1e-9);
      CHECK(std::abs(checkPlan(sample, distances, asSearched(routes)) - routes.cost()) < 1e-3);
    }
  }
  CHECK(*std::min_element(made.begin(), made.end()) > 200);
}

void plansHoldEachPieceAndOneStopForEachCustomer() {
  Random random(2);
  for (int trial = 0; trial < 40; ++trial) {
    Sample sample = makeSample(1 + random.below(8), random);
    if (trial % 2 == 0) {
      scrambleDistances(sample.problem, random);
    }
    if (trial % 4 < 2) {
      sample.problem.maxRouteLength = 35 + random.below(20);
    }
    const Outcome outcome = run(sample);
    CHECK(outcome.obstacles.empty() && outcome.stoppedBy == StoppedBy::Finished);
    checkPlan(sample, Distances(sample.problem), outcome.plan);
    for (const Route& route : outcome.plan) {
      std::set<Location> seen;
      for (std::size_t index = 0; index < route.size(); ++index) {
        const Location customer = route[index].location;
        CHECK(seen.insert(customer).second || route[index - 1].location == customer);
      }
    }
  }
}

void aCustomerOutOfReachIsAnObstacle() {
  Random random(3);
  Sample sample = makeSample(5, random);
  sample.problem.maxRouteLength = 50;
  sample.problem.serviceTimes[3] = 51;
  const Outcome outcome = run(sample);
  CHECK(outcome.obstacles == std::vector{Obstacle::MaxRouteLength} && outcome.plan.empty());
}

void iterationsAreCountedExactlyAndNeverHurt() {
  Random random(4);
  Sample sample = makeSample(60, random);
  const Distances distances(sample.problem);
  std::vector<double> costs;
  for (const int iterations : {0, 1, 30000}) {
    sample.options.iterations = iterations;
    const Outcome outcome = run(sample);
    CHECK(outcome.iterations == iterations && outcome.stoppedBy == StoppedBy::Iterations);
    costs.push_back(checkPlan(sample, distances, outcome.plan));
  }
  CHECK(costs[1] <= costs[0] && costs[2] < costs[0]);
}

void aStopGivesAPlanAsGoodAsReported() {
  Random random(5);
  const Sample sample = makeSample(2000, random);
  Control control;
  double reported = kInfinity;
  control.onProgress = [&reported, &control](const Progress& progress) {
    CHECK(progress.cost <= reported);
    reported = progress.cost;
    control.stop = progress.iterations > 0;
  };
  const Outcome outcome = solve(sample.problem, sample.options, control);
  CHECK(outcome.stoppedBy == StoppedBy::StopSignal);
  CHECK(checkPlan(sample, Distances(sample.problem), outcome.plan) <= reported + 1e-6);
}

}  // namespace
}  // namespace sdvrp::rtr

int main() {
  using namespace sdvrp::rtr;
  movesKeepTheLimitsAndTheirAllowance();
  plansHoldEachPieceAndOneStopForEachCustomer();
  aCustomerOutOfReachIsAnObstacle();
  iterationsAreCountedExactlyAndNeverHurt();
  aStopGivesAPlanAsGoodAsReported();
}
