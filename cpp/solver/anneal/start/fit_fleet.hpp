#pragma once

#include "solver/anneal/setting.hpp"

namespace sdvrp::anneal {

/// Breaks up the lightest routes until there are vehicles for the rest. Splitting lets their loads
/// fill the others exactly; where the limits on splitting forbid that, a route is overloaded.
void fitFleet(const Setting& setting, Plan& plan);

}  // namespace sdvrp::anneal
