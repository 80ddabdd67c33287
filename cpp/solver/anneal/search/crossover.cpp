#include "solver/anneal/search/crossover.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/tuning.hpp"
#include "solver/plan.hpp"

namespace sdvrp::anneal {
namespace {

/// Appends the `count` routes of a plan that score lowest, lowest first.
template <typename Score>
void appendLowest(const Plan& plan, int count, const Score& score, Plan& child) {
  std::vector<std::pair<double, int>> ranking;
  for (const Route& route : plan) {
    ranking.emplace_back(score(route), static_cast<int>(ranking.size()));
  }
  std::sort(ranking.begin(), ranking.end());
  for (int rank = 0; rank < count; ++rank) {
    child.push_back(plan[ranking[rank].second]);
  }
}

}  // namespace

Repaired crossover(const Setting& setting, const Plan& host, const Plan& donor, Random& random,
                   const Budget& budget) {
  const Location centre = 1 + random.below(setting.problem.size() - 1);
  const int routes = static_cast<int>(donor.size());
  const int most = std::max(2, static_cast<int>(routes * kMaxCrossoverShare));
  const int count = std::min(routes, 1 + random.below(most));

  const auto meanDistance = [&setting, centre](const Route& route) {
    double sum = 0;
    for (const Stop& stop : route) {
      sum += setting.distances(centre, stop.location);
    }
    return sum / static_cast<double>(route.size());
  };
  Plan child;
  appendLowest(donor, count, meanDistance, child);

  std::vector<double> served(setting.problem.size());
  for (const Route& route : child) {
    for (const auto& [customer, quantity] : route) {
      served[customer] +=
          static_cast<double>(quantity) / static_cast<double>(setting.problem.demands[customer]);
    }
  }
  const auto overlap = [&served](const Route& route) {
    double sum = 0;
    for (const Stop& stop : route) {
      sum += static_cast<double>(stop.quantity) * served[stop.location];
    }
    return sum / static_cast<double>(loadOf(route));
  };
  appendLowest(host, static_cast<int>(host.size()) - count, overlap, child);

  // Where two routes serve one customer, the repair keeps the earlier.
  if (random.below(2) == 0) {
    std::rotate(child.begin(), child.begin() + count, child.end());
  }
  return repair(setting, child, budget);
}

}  // namespace sdvrp::anneal
