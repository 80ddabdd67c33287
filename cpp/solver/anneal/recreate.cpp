#include "solver/anneal/recreate.hpp"

#include <algorithm>

#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

Recreate::Recreate(const Rules& rules, const Distances& distances, const Penalties& penalties,
                   Draft& draft, Random& random)
    : rules_(rules),
      distances_(distances),
      penalties_(penalties),
      draft_(draft),
      random_(random),
      placer_(rules, distances, penalties, draft, random),
      shortcuts_(rules, distances, draft, random),
      wildChance_(std::min(kMaxWildChance, kWildTimes / distances.size())) {}

bool Recreate::within(double threshold, std::vector<Stop>& owed, bool lostRoute) {
  order(owed);
  // A lost route is nearly always needed again. Opened early, it takes the farthest customer;
  // opened last, it follows dear attempts to do without it.
  const double tripShare = lostRoute ? kReopenShare * random_.unit() : 1;
  const Placer::Manner manner{random_.chance(kNoiseChance), tripShare};
  const bool isWild = random_.chance(draft_.lacksRoads() ? kMaxWildChance : wildChance_);
  if (!(isWild ? placeWildly(owed, manner) : place(owed, manner, threshold))) {
    return false;
  }
  if (draft_.isOverloaded()) {
    placer_.relieve();
  }
  return draft_.cost(penalties_) <= threshold;
}

/// Gives up as soon as the cost passes the threshold, since later stops seldom lower it.
bool Recreate::place(const std::vector<Stop>& owed, Placer::Manner manner, double threshold) {
  placer_.prepare(owed, manner);
  return std::all_of(owed.begin(), owed.end(), [this, threshold](const Stop& stop) {
    return placer_.place(stop, threshold - draft_.cost(penalties_));
  });
}

/// Assumes nothing of the distances, and so reaches plans that greed cannot.
bool Recreate::placeWildly(std::vector<Stop>& owed, Placer::Manner manner) {
  while (random_.below(2) == 0) {
    placeAtRandom(owed[random_.below(static_cast<int>(owed.size()))]);
  }
  if (!place(owed, manner, kInfinity)) {
    return false;
  }
  owed.clear();
  shortcuts_.take(owed);
  return owed.empty() || place(owed, {}, kInfinity);
}

/// Mostly the farthest first, so that the nearer find routes that pass them.
void Recreate::order(std::vector<Stop>& owed) {
  const bool isRandom = random_.chance(kRandomOrderChance);
  const int count = static_cast<int>(owed.size());
  keys_.resize(count);
  ordered_.resize(count);
  for (int index = 0; index < count; ++index) {
    const double noise = 1 + kOrderNoise * random_.unit();
    const double distance = distances_.rowFrom(kDepot)[owed[index].location];
    keys_[index] = static_cast<float>(isRandom ? noise : -distance * noise);
  }
  // Counting ranks takes no branch, and beats sorting for a list this short.
  for (int index = 0; index < count; ++index) {
    int rank = 0;
    for (int other = 0; other < count; ++other) {
      rank += static_cast<int>(keys_[other] < keys_[index]) |
              (static_cast<int>(keys_[other] == keys_[index]) & static_cast<int>(other < index));
    }
    ordered_[rank] = owed[index];
  }
  owed.swap(ordered_);
}

/// Delivers as much or as little as may be, on any leg of any route.
void Recreate::placeAtRandom(Stop& owed) {
  const int drawn = random_.below(draft_.size() + 1);
  const int route = drawn < draft_.size() ? drawn : draft_.emptyRoute();
  const int stops = draft_.tour(route).stops();
  if (owed.quantity == 0 || draft_.isVisited(owed.location, route) ||
      (stops == 0 && draft_.vehicles() == rules_.maxVehicles())) {
    return;
  }
  const Load room = random_.below(2) == 0 ? draft_.room(route) : rules_.minDelivery(owed.location);
  const int visits = static_cast<int>(draft_.visits(owed.location).size()) + 1;
  const Load quantity = rules_.portion(owed.location, owed.quantity, room, visits, true);
  if (quantity > 0) {
    draft_.insert(route, random_.below(stops + 1), {owed.location, quantity});
    owed.quantity -= quantity;
  }
}

}  // namespace sdvrp::anneal
