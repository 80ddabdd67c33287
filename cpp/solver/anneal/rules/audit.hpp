#pragma once

#include <vector>

#include "solver/anneal/plan/solution.hpp"
#include "solver/anneal/setting.hpp"
#include "solver/solve.hpp"

namespace sdvrp::anneal {

/// Whether nothing but capacity limits a plan, and distances are those of a plane or the Earth.
bool hasOnlyCapacity(const Problem& problem);

/// The limits that a repaired plan breaks, and those that stand in the way of mending it.
std::vector<Obstacle> obstaclesIn(const Setting& setting, const Plan& plan);

/// A repaired plan, without its empty routes, at its exact cost.
Solution audit(const Setting& setting, Plan plan);

}  // namespace sdvrp::anneal
