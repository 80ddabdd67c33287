#pragma once

#include "solver/budget.hpp"
#include "solver/distances.hpp"
#include "solver/neighbours.hpp"

namespace sdvrp::anneal {

/// For each customer of a day, those nearest in place and time: one across the street is no
/// neighbour if their windows are hours apart (Vidal, Crainic, Gendreau and Prins 2013),
/// or if no vehicle may serve both.
Neighbours neighboursInDay(const Problem& problem, const Distances& distances,
                           const Budget& budget);

}  // namespace sdvrp::anneal
