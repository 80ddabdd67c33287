#pragma once

#include "solver/problem.hpp"

namespace sdvrp::addon {

/// The part of `checkJob` for a day, whose demands and initial stops have been checked.
void checkDay(const Problem& problem, const Plan& initial);

}  // namespace sdvrp::addon
