#pragma once

#include <algorithm>

#include "solver/problem.hpp"

namespace sdvrp {

inline Load loadOf(const Route& route) {
  Load load = 0;
  for (const Stop& stop : route) {
    load += stop.quantity;
  }
  return load;
}

/// Each vehicle's routes. None may be empty.
inline std::vector<Plan> daysOf(const Plan& plan) {
  std::vector<Plan> days;
  for (const Route& route : plan) {
    (route.trip == 0 || days.empty() ? days.emplace_back() : days.back()).push_back(route);
  }
  return days;
}

inline void dropEmptyRoutes(Plan& plan) {
  const auto isEmpty = [](const Route& route) { return route.empty(); };
  plan.erase(std::remove_if(plan.begin(), plan.end(), isEmpty), plan.end());
}

}  // namespace sdvrp
