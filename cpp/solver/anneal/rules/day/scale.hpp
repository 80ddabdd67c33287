#pragma once

#include "solver/anneal/setting.hpp"

// What things cost in a day, roughly: the sizes that prices and temperatures are reckoned in.

namespace sdvrp::anneal {

/// At least what any vehicle's trip to any one customer costs, and above 0.
double dearestTrip(const Setting& setting);

/// The least time for a unit of distance on some of the legs between neighbours; 0 if none has any.
double leastPace(const Setting& setting);

/// The median `dropCost` of the orders that have one; 0 if none has.
double typicalDropCost(const Day& day);

/// The unit of temperature: about what a poor choice of neighbour costs a typical customer, in
/// plans with routes as long as those of the one given.
double dayScale(const Setting& setting, const Plan& plan);

}  // namespace sdvrp::anneal
