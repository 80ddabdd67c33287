#pragma once

#include <vector>

#include "solver/anneal/audit.hpp"

namespace sdvrp::anneal {

/// What a search begins with.
struct Start {
  Solution solution;
  /// Whether the plan is mostly the caller's, and so too good to melt.
  bool isWarm = false;
  /// In a warm plan, the customers whose deliveries were patched up.
  std::vector<Location> changed;
};

}  // namespace sdvrp::anneal
