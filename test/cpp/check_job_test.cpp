// Whatever passes checkJob must be safe to solve. Under the sanitizers, this looks for a job that
// is not: it mixes the extremes of every field. test/native/arguments.test.ts covers the refusals.
#include "addon/check_job.hpp"

#include <algorithm>
#include <cstdio>
#include <initializer_list>
#include <random>

#include "check.hpp"
#include "jobs.hpp"

namespace sdvrp::test {
namespace {

using addon::kMaxLoad;
using addon::kMaxMagnitude;

class ExtremeJobs {
public:
  explicit ExtremeJobs(unsigned seed) : random_(seed) {}

  addon::Job next() {
    addon::Job job;
    const int size = oneOf({1, 2, 3, 6, 13});
    addDemands(job, size);
    addPlaces(job.problem);
    if (below(2) == 0) addLimits(job.problem);
    if (size > 1 && below(3) == 0) addInitial(job);
    job.options.engine = below(4) == 0 ? Engine::Rtr : Engine::Anneal;
    job.options.iterations = oneOf({0, 1, 100, 100});
    job.options.timeLimitMs = oneOf({0.0, 5e-324, 1e308, kInfinity, kInfinity, kInfinity});
    job.options.threads = oneOf({1, 1, 1, 3});
    job.options.seed = random_();
    return job;
  }

private:
  int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }

  template <typename Value>
  Value oneOf(std::initializer_list<Value> values) {
    return values.begin()[below(static_cast<int>(values.size()))];
  }

  double cost() { return oneOf({0.0, 0.0, 5e-324, 1e-30, 1.0, 1.0, 7.5, kMaxMagnitude}); }

  void addDemands(addon::Job& job, int size) {
    Problem& problem = job.problem;
    problem.capacity = oneOf<Load>({1, 2, 100, Load{1} << 32, kMaxLoad / 64, kMaxLoad});
    const Load most = std::min(problem.capacity, kMaxLoad / 64);
    problem.demands.assign(size, 0);
    for (Location customer = 1; customer < size; ++customer) {
      for (int pieces = oneOf({1, 1, 2, 4}); pieces > 0; --pieces) {
        job.options.pieces.push_back({customer, oneOf<Load>({1, most / 2 + 1, most})});
        problem.demands[customer] += job.options.pieces.back().quantity;
      }
    }
  }

  void addPlaces(Problem& problem) {
    problem.metric =
        oneOf({Metric::Euclidean, Metric::Rounded, Metric::GreatCircle, Metric::Matrix});
    const int size = problem.size();
    if (problem.metric == Metric::Matrix) {
      const int missing = oneOf({0, 1, 5, 10});
      std::vector<double> roads(static_cast<std::size_t>(size) * size);
      for (double& road : roads) road = below(10) < missing ? kInfinity : cost();
      problem.matrix = {roads, problem.demands.size()};
      return;
    }
    const double scale = oneOf({0.0, 1e-300, 1.0, 1.0});
    for (int index = 0; index < 2 * size; ++index) {
      const double degrees = oneOf({0.0, 1e-9, 45.0, 90.0}) * (index % 2 == 0 ? 1 : oneOf({2, 4}));
      const double value = problem.metric == Metric::GreatCircle ? degrees : cost();
      problem.coordinates.push_back(value * oneOf({scale, -scale}));
    }
  }

  void addLimits(Problem& problem) {
    problem.maxVehicles = oneOf({0, 1, 5, kNoLimit - 1, kNoLimit, kNoLimit});
    problem.maxRouteLength = oneOf({0.0, 20.0, 1e308, kInfinity, kInfinity});
    problem.vehicleCost = cost();
    problem.stopCost = cost();
    const bool hasTimes = below(2) == 0;
    const bool hasVisits = below(2) == 0;
    const bool hasMinima = below(2) == 0;
    for (const Load demand : problem.demands) {
      if (hasTimes) problem.serviceTimes.push_back(cost());
      if (hasVisits) problem.maxVisits.push_back(oneOf({1, 2, kNoLimit - 1, kNoLimit}));
      if (hasMinima) problem.minDeliveries.push_back(oneOf<Load>({0, demand / 2, demand}));
    }
  }

  void addInitial(addon::Job& job) {
    job.options.initial.resize(oneOf({1, 4}));
    for (Route& route : job.options.initial) {
      route.resize(oneOf({1, 8}));
      for (Stop& stop : route) {
        stop = {1 + below(job.problem.size() - 1), oneOf<Load>({1, 50, kMaxLoad / 32})};
      }
    }
  }

  std::mt19937 random_;
};

void solvesOrNamesAnObstacle(unsigned seed) {
  std::printf("seed %u\n", seed);
  std::fflush(stdout);
  const addon::Job job = ExtremeJobs(seed).next();
  addon::checkJob(job);
  Control control;
  const Outcome outcome = solve(job.problem, job.options, control);
  CHECK(outcome.obstacles.empty() ? delivers(job.problem, outcome.plan) : outcome.plan.empty());
}

}  // namespace
}  // namespace sdvrp::test

int main() {  // NOLINT(bugprone-exception-escape): an exception fails the test, as it should.
  for (unsigned seed = 0; seed < 1500; ++seed) sdvrp::test::solvesOrNamesAnObstacle(seed);
}
