#include "solver/anneal/search/crossover.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {
namespace {

/// One vehicle's routes in a plan.
struct DayRange {
  Plan::const_iterator first;
  Plan::const_iterator last;
};

/// The days of the vehicles that have a lock, or of those that have none.
std::vector<DayRange> listDays(const Problem& problem, const Plan& plan, bool areLocked) {
  std::vector<DayRange> days;
  for (auto first = plan.begin(), last = first; first != plan.end(); first = last) {
    last = std::find_if(first + 1, plan.end(), [](const Route& route) { return route.trip == 0; });
    if (areLocked == (problem.isDay() && !problem.day.vehicles[first->kind].lock.empty())) {
      days.push_back({first, last});
    }
  }
  return days;
}

/// Appends the `count` days that score lowest, lowest first. A stop's score counts by its weight.
template <typename Weight, typename StopScore>
void appendLowest(const std::vector<DayRange>& days, int count, const Weight& weight,
                  const StopScore& score, Plan& child) {
  std::vector<std::pair<double, int>> ranking;
  for (const auto& [first, last] : days) {
    double sum = 0;
    double weights = 0;
    for (auto route = first; route != last; ++route) {
      for (const Stop& stop : *route) {
        sum += weight(stop) * score(stop.location);
        weights += weight(stop);
      }
    }
    ranking.emplace_back(sum / weights, static_cast<int>(ranking.size()));
  }
  std::sort(ranking.begin(), ranking.end());
  for (int rank = 0; rank < count; ++rank) {
    const auto& [first, last] = days[ranking[rank].second];
    child.insert(child.end(), first, last);
  }
}

}  // namespace

Repaired crossover(const Setting& setting, const Plan& host, const Plan& donor, Random& random,
                   const Budget& budget) {
  const Problem& problem = setting.problem;
  const Location centre = 1 + random.below(problem.size() - 1);
  const std::vector<DayRange> donated = listDays(problem, donor, false);
  const int days = static_cast<int>(donated.size());
  const int most = std::max(2, static_cast<int>(days * kMaxCrossoverShare));
  const int count = std::min(days, 1 + random.below(most));

  const auto one = [](const Stop& /*stop*/) { return 1.0; };
  const auto distance = [&setting, centre](Location at) { return setting.distances(centre, at); };
  Plan child;
  appendLowest(donated, count, one, distance, child);
  const auto donatedRoutes = static_cast<std::ptrdiff_t>(child.size());

  std::vector<double> served(problem.size());
  for (const Route& route : child) {
    for (const auto& [customer, quantity] : route) {
      served[customer] +=
          static_cast<double>(quantity) / static_cast<double>(problem.demands[customer]);
    }
  }
  const auto quantity = [](const Stop& stop) { return static_cast<double>(stop.quantity); };
  const auto overlap = [&served](Location at) { return served[at]; };
  const std::vector<DayRange> hosted = listDays(problem, host, false);
  appendLowest(hosted, static_cast<int>(hosted.size()) - count, quantity, overlap, child);

  // Where two routes serve one customer, the repair keeps the earlier.
  if (random.below(2) == 0) {
    std::rotate(child.begin(), child.begin() + donatedRoutes, child.end());
  }
  for (const auto& [first, last] : listDays(problem, host, true)) {
    child.insert(child.end(), first, last);
  }
  return repair(setting, child, budget);
}

}  // namespace sdvrp::anneal
