#pragma once

#include <cstdint>
#include <vector>

#include "addon/job.hpp"

namespace sdvrp::test {

/// So many iterations that only a signal ends the job.
constexpr std::int64_t kEndless = std::int64_t{1} << 50;

/// Scattered customers, each demand in one piece.
inline addon::Job makeJob(std::int64_t iterations, int threads = 1, int customers = 20) {
  addon::Job job;
  job.problem.capacity = 100;
  job.problem.demands = {0};
  job.problem.coordinates = {0, 0};
  for (Location customer = 1; customer <= customers; ++customer) {
    job.problem.demands.push_back(10 + customer * 37 % 80);
    job.problem.coordinates.push_back(customer * 53 % 101);
    job.problem.coordinates.push_back(customer * 29 % 97);
    job.options.pieces.push_back({customer, job.problem.demands.back()});
  }
  job.options.iterations = iterations;
  job.options.threads = threads;
  return job;
}

inline bool delivers(const Problem& problem, const Plan& plan) {
  std::vector<Load> delivered(problem.demands.size());
  for (const Route& route : plan) {
    Load load = 0;
    for (const Stop& stop : route) {
      delivered.at(stop.location) += stop.quantity;
      load += stop.quantity;
    }
    if (load > problem.capacity) return false;
  }
  return delivered == problem.demands;
}

}  // namespace sdvrp::test
