#include "solver/anneal/moves/recreate.hpp"

#include <algorithm>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/rules/rule_sets.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

template <typename Rules>
Recreate<Rules>::Recreate(const Setting& setting, Rules& rules, Random& random)
    : rules_(rules),
      distances_(setting.distances),
      plan_(rules.plan()),
      random_(random),
      insertion_(setting, rules, random),
      shortcuts_(setting, rules, random),
      wildChance_(std::min(kMaxWildChance, kWildTimes / distances_.size())) {
  if constexpr (Rules::kIsDay) {
    vehicles_.emplace(rules, random);
  }
}

template <typename Rules>
bool Recreate<Rules>::within(double threshold, std::vector<Stop>& owed, bool lostRoute) {
  if (owed.empty()) {
    return rules_.isWithin(threshold);
  }
  order_.arrange(rules_, owed);
  // A lost route is nearly always needed again. Opened early, it takes the farthest customer;
  // opened last, it follows dear attempts to do without it.
  const double tripShare = lostRoute ? kReopenShare * random_.unit() : 1;
  Manner manner{random_.chance(kNoiseChance), tripShare};
  if constexpr (Rules::kIsDay) {
    rules_.vary(manner);
  }
  const bool isWild = random_.chance(rules_.lacksRoads() ? kMaxWildChance : wildChance_);
  if (!(isWild ? placeWildly(owed, manner) : place(owed, manner, threshold))) {
    return false;
  }
  if (plan_.overload() > 0) {
    insertion_.relieve();
  }
  if constexpr (Rules::kIsDay) {
    vehicles_->refit();
  }
  return rules_.isWithin(threshold);
}

/// Gives up as soon as the cost passes the threshold, since later stops seldom lower it.
template <typename Rules>
bool Recreate<Rules>::place(const std::vector<Stop>& owed, Manner manner, double threshold) {
  insertion_.prepare(owed, manner);
  double refunds = 0;
  for (const Stop& stop : owed) {
    refunds += rules_.refund(stop.location);
  }
  for (const Stop& stop : owed) {
    const double refund = rules_.refund(stop.location);
    if (!insertion_.place(stop, threshold + refunds - rules_.cost())) {
      return false;
    }
    refunds -= refund;
  }
  return true;
}

/// Assumes nothing of the distances, and so reaches plans that greed cannot.
template <typename Rules>
bool Recreate<Rules>::placeWildly(std::vector<Stop>& owed, Manner manner) {
  // A day has no exact method, so the best plan of a tiny one must be within reach of chance.
  const int odds = Rules::kIsDay && distances_.size() <= kTinyDay ? 2 + random_.below(kTinyDay) : 2;
  while (random_.below(odds) < odds - 1) {
    placeAtRandom(owed[random_.below(static_cast<int>(owed.size()))]);
  }
  if (!place(owed, manner, kInfinity)) {
    return false;
  }
  owed.clear();
  if (distances_.hasTable()) {
    shortcuts_.take(owed);
  }
  return owed.empty() || place(owed, {}, kInfinity);
}

/// Delivers as much or as little as may be, on any leg of any route.
template <typename Rules>
void Recreate<Rules>::placeAtRandom(Stop& owed) {
  const int drawn = random_.below(plan_.size() + 1);
  const int route = drawn < plan_.size() ? drawn : plan_.emptyRoute();
  if (owed.quantity == 0 || plan_.isVisited(owed.location, route) || !rules_.openForStop(route)) {
    return;
  }
  const Load room = random_.below(2) == 0 ? plan_.room(route) : rules_.token(owed.location);
  const bool isAnySize = Rules::kIsDay && random_.below(3) == 0;
  const Load quantity = rules_.mostToLeave(
      owed, isAnySize ? 1 + static_cast<Load>(random_.unit() * static_cast<double>(owed.quantity))
                      : room);
  if (quantity > 0) {
    const int locked = rules_.lockedStops(route);
    const int leg = locked + random_.below(plan_[route].stops() - locked + 1);
    plan_.insert(route, leg, {owed.location, quantity});
    owed.quantity -= quantity;
  }
}

SDVRP_FOR_EACH_RULE_SET(Recreate);

}  // namespace sdvrp::anneal
