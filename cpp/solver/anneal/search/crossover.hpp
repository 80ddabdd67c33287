#pragma once

#include "solver/anneal/start/repair.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Crosses two plans: the donor's routes around a random customer take the place of as many of the
/// host's, those most like them. Customers along the seam end up with too much or too little, and
/// are repaired.
Repaired crossover(const Setting& setting, const Plan& host, const Plan& donor, Random& random,
                   const Budget& budget);

}  // namespace sdvrp::anneal
