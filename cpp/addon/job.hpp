#pragma once

#include "solver/problem.hpp"
#include "solver/solve.hpp"

namespace sdvrp::addon {

/// The arguments of one solve, in memory of their own.
struct Job {
  Problem problem;
  Options options;
};

}  // namespace sdvrp::addon
