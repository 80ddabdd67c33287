#pragma once

#include <vector>

#include "solver/anneal/plan/working_route.hpp"
#include "solver/distances.hpp"
#include "solver/lanes.hpp"

namespace sdvrp::anneal {

/// What a new stop adds to the distance of a route: the full search's hottest loop.
class Detours {
public:
  /// The distances must have a table.
  explicit Detours(const Distances& distances, KernelPath path = KernelPath::Fastest);

  /// Writes the least detour to a customer for each of `count` routes.
  void least(Location customer, const std::vector<WorkingRoute>& paths, const int* routes,
             int count, float* detours) const {
    kernel_(distances_.rowTo(customer), distances_.rowFrom(customer), paths.data(), routes, count,
            detours);
  }

  /// The first leg with the least detour to a customer.
  [[nodiscard]] int bestLeg(Location customer, const WorkingRoute& path) const;

private:
  using Kernel = void (*)(const float* to, const float* from, const WorkingRoute* paths,
                          const int* routes, int count, float* detours);

  const Distances& distances_;
  Kernel kernel_;
};

}  // namespace sdvrp::anneal
