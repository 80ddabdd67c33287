#include "solver/anneal/rules/day/proximity.hpp"

#include <algorithm>
#include <bitset>
#include <vector>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/rules/day/cargo.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {
namespace {

/// How poorly two customers go together on a route.
class Proximity {
public:
  Proximity(const Problem& problem, const Distances& distances)
      : problem_(problem), distances_(distances), servers_(problem.size()) {
    for (const Order& order : problem.day.orders) {
      hours_.push_back(order.windows.empty()
                           ? Window{-kInfinity, kInfinity}
                           : Window{order.windows.front().open, order.windows.back().close});
    }
    const CargoRule cargo(problem);
    const std::vector<Vehicle>& kinds = problem.day.vehicles;
    const std::size_t sampled = std::min(kinds.size(), kSampledKinds);
    for (Location customer = 1; customer < problem.size() && problem.day.hasSkills(); ++customer) {
      for (std::size_t sample = 0; sample < sampled; ++sample) {
        servers_[customer][sample] = cargo.serves(kinds[sample * kinds.size() / sampled], customer);
      }
    }
  }

  [[nodiscard]] double operator()(Location one, Location other) const {
    return inSkills(one, other) * std::min(inTime(one, other, distances_(one, other)),
                                           inTime(other, one, distances_.inbound(other, one)));
  }

private:
  static constexpr std::size_t kSampledKinds = 64;

  [[nodiscard]] double inTime(Location from, Location to, float distance) const {
    const double travel =
        distance < distances_.noRoad() ? distances_.roughTime(from, to, distance) : distance;
    const double leg = travel + (problem_.serviceTimes.empty() ? 0 : problem_.serviceTimes[from]);
    const double wait = hours_[to].open - (hours_[from].close + leg);
    const double lateness = hours_[from].open + leg - hours_[to].close;
    return travel + kWaitWeight * std::max(wait, 0.0) + kLatenessWeight * std::max(lateness, 0.0);
  }

  /// A factor from 1, for two that the same kinds of vehicle may serve.
  [[nodiscard]] double inSkills(Location one, Location other) const {
    if (servers_[one] == servers_[other]) {
      return 1;
    }
    const auto both = static_cast<double>((servers_[one] & servers_[other]).count());
    const auto either = static_cast<double>((servers_[one] | servers_[other]).count());
    return 1 + kSkillWeight * (1 - both / either) + (both == 0 ? kNoCommonKindWeight : 0);
  }

  const Problem& problem_;
  const Distances& distances_;
  /// By location: from the first window's opening to the last one's close, and who may serve it.
  std::vector<Window> hours_;
  std::vector<std::bitset<kSampledKinds>> servers_;
};

}  // namespace

Neighbours neighboursInDay(const Problem& problem, const Distances& distances,
                           const Budget& budget) {
  // A plan that is not searched needs neighbours only if it has very many routes.
  if (budget.isSpent() && problem.size() <= kMostWithoutNeighbours) {
    return {distances, 0, budget};
  }
  const bool isRanked = problem.day.hasWindows() || problem.day.hasSkills();
  const int wider = std::clamp(problem.size() / 8, kNeighbours, kTimedNeighbours);
  Neighbours neighbours(distances, isRanked ? wider : kNeighbours, budget);
  if (isRanked && !budget.isInterrupted()) {
    neighbours.rank(kNeighbours, Proximity(problem, distances));
  }
  return neighbours;
}

}  // namespace sdvrp::anneal
