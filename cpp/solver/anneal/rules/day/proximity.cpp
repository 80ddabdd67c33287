#include "solver/anneal/rules/day/proximity.hpp"

#include <algorithm>
#include <vector>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

Neighbours neighboursInDay(const Problem& problem, const Distances& distances,
                           const Budget& budget) {
  std::vector<Window> hours;
  const bool hasWindows = problem.day.hasWindows();
  for (const Order& order : problem.day.orders) {
    hours.push_back(order.windows.empty()
                        ? Window{-kInfinity, kInfinity}
                        : Window{order.windows.front().open, order.windows.back().close});
  }
  // A plan that is not searched needs neighbours only if it has very many routes.
  if (budget.isSpent() && problem.size() <= kMostWithoutNeighbours) {
    return {distances, 0, budget};
  }
  const int wider = std::clamp(problem.size() / 8, kNeighbours, kTimedNeighbours);
  Neighbours neighbours(distances, hasWindows ? wider : kNeighbours, budget);
  if (!hasWindows || budget.isInterrupted()) {
    return neighbours;
  }
  const auto gap = [&problem, &distances, &hours](Location from, Location to) {
    const float distance = distances(from, to);
    const double travel =
        distance < distances.noRoad() ? distances.roughTime(from, to, distance) : distance;
    const double leg = travel + (problem.serviceTimes.empty() ? 0 : problem.serviceTimes[from]);
    const double wait = hours[to].open - (hours[from].close + leg);
    const double lateness = hours[from].open + leg - hours[to].close;
    return travel + kWaitWeight * std::max(wait, 0.0) + kLatenessWeight * std::max(lateness, 0.0);
  };
  neighbours.rank(kNeighbours, [&gap](Location customer, Location other) {
    return std::min(gap(customer, other), gap(other, customer));
  });
  return neighbours;
}

}  // namespace sdvrp::anneal
