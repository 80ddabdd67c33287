#pragma once

#include "solver/anneal/setting.hpp"

namespace sdvrp::anneal {

/// Takes needless splits out of a valid plan of the textbook problem, at no cost. The routes that
/// call at one address deal out its orders anew, in as few stops as their room allows.
void mergeNeedlessSplits(const Setting& setting, Plan& plan);

}  // namespace sdvrp::anneal
