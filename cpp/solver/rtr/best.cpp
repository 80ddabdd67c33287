#include "solver/rtr/best.hpp"

#include <utility>

#include "solver/rtr/routes.hpp"

namespace sdvrp::rtr {

void Best::offer(const Problem& problem, const Distances& distances, Plan candidate) {
  double total = 0;
  for (const Route& route : candidate) {
    if (problem.maxRouteLength < kInfinity && !isShortEnough(problem, distances, route)) {
      return;
    }
    total += distances.exact(route);
  }
  if (total < cost) {
    cost = total;
    plan = std::move(candidate);
  }
}

}  // namespace sdvrp::rtr
