#pragma once

#include "solver/anneal/setting.hpp"
#include "solver/budget.hpp"

namespace sdvrp::anneal {

/// The unit of temperature at a customer: about what a poor choice of neighbour costs there.
double scaleAt(const Setting& setting, Location customer);
/// The mean of `scaleAt` over all customers.
double meanScale(const Setting& setting);

/// The iterations for each customer that are left in a budget, guessed if it is a time.
double effortLeft(const Setting& setting, const Budget& budget, int threads);
/// The first temperature for a run of that effort. A short run has no time to mend a hot start.
double hotFor(double effort);
/// The size of population that an effort can feed; 1 if one run is better.
int membersFor(double effort);

}  // namespace sdvrp::anneal
