#pragma once

#include <cstdint>
#include <memory>

#include "solver/anneal/search/annealing.hpp"

namespace sdvrp::anneal {

/// Whether a textbook problem limits nothing but loads: each order may be shared freely or not at
/// all, and a limit on vehicles comes only with free sharing.
bool limitsOnlyLoads(const Problem& problem);

/// Whether the quick search can go on from a plan, and would do as well as the full one.
bool suitsQuickSearch(const Setting& setting, const Plan& plan);

/// The same ruin and recreate, for problems that need no rules. It makes over three times the
/// iterations.
std::unique_ptr<Search> makeQuickSearch(const Setting& setting, std::uint64_t seed);

}  // namespace sdvrp::anneal
