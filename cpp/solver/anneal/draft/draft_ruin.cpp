#include "solver/anneal/draft/draft_ruin.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/draft_tuning.hpp"
#include "solver/anneal/moves/stop_string.hpp"

namespace sdvrp::anneal {

DraftRuin::DraftRuin(const Setting& setting, const Ledger& ledger, const DraftPlan& plan,
                     Draft& draft, Random& random)
    : neighbours_(setting.neighbours),
      ledger_(ledger),
      plan_(plan),
      draft_(draft),
      random_(random),
      mayReverse_(setting.distances.isSymmetric() && !ledger.schedule.hasTimeBounds()),
      removed_(setting.problem.size()) {}

bool DraftRuin::around(Location centre) {
  owed_.clear();
  removeStrings(centre);
  for (Stop& stop : owed_) {
    stop.quantity = std::exchange(removed_[stop.location], 0);
  }
  const int ruined = draft_.slots();
  bool isOnTime = true;
  for (int slot = 0; slot < ruined; ++slot) {
    isOnTime &= draft_.sum(slot);
  }
  return isOnTime && (ruined == 0 || reshape());
}

/// At times offers a new vehicle, which may take the first route's tail, or crosses two tails.
inline bool DraftRuin::reshape() {
  const int ruined = draft_.slots();
  const Fleet& fleet = ledger_.fleet;
  if (fleet.mayGrow() && random_.chance(kDraftHireChance)) {
    const Kind kind = random_.below(static_cast<int>(ledger_.problem.day.vehicles.size()));
    if (fleet.isSpare(kind)) {
      cuts_[draft_.hire(kind)] = 0;
      if (random_.below(2) == 0) {
        return crossTails(0, ruined);
      }
    }
  }
  if (ruined == 1 || !random_.chance(kDayTailChance)) {
    return true;
  }
  const int other = 1 + random_.below(ruined - 1);
  if (mayReverse_ && random_.below(2) == 0 && !reverse(other)) {
    return false;
  }
  return crossTails(0, other);
}

inline void DraftRuin::removeStrings(Location centre) {
  const WorkingPlan& plan = ledger_.plan;
  const double meanStops = static_cast<double>(plan.stops()) / std::max(1, plan.usedRoutes());
  const double maxLength = std::clamp<double>(meanStops, 1, kDayMaxString);
  const double spread = std::max(kDraftSize * size_ * StopString::meanCount(maxLength) - 1, 0.0);
  const int strings = std::min(
      kMostDraftStrings, static_cast<int>(kLeastDraftStrings + random_.unit() * (1 + 2 * spread)));
  const Location* near = neighbours_.of(centre);
  for (int rank = -1; rank < neighbours_.count() && draft_.slots() < strings; ++rank) {
    const Location customer = rank < 0 ? centre : near[rank];
    if (draft_.mayReclaim(customer) && removed_[customer] == 0 &&
        (rank < 0 || random_.chance(kReclaimChance))) {
      owe({customer, 0});
    }
    const std::vector<int>& visits = plan.visits(customer);
    const int count = static_cast<int>(visits.size());
    int index = count > 1 ? random_.below(count) : 0;
    for (int left = count; left > 0 && draft_.slots() < strings; --left) {
      if (draft_.slotOf(visits[index]) == Draft::kNoSlot) {
        removeString(visits[index], customer, maxLength);
      }
      index = index + 1 == count ? 0 : index + 1;
    }
  }
}

inline void DraftRuin::removeString(int route, Location customer, double maxLength) {
  const int slot = draft_.take(route);
  DraftRoute& drafted = draft_.edit(slot);
  const StopString string = StopString::around(ledger_.plan[route].positionOf(customer),
                                               drafted.stops(), maxLength, kDayGapGrowth, random_);
  if (string.secondLength > 0) {
    remove(drafted, string.second, string.secondLength);
  }
  remove(drafted, string.first, string.firstLength);
  cuts_[slot] = string.first - 1;
}

inline void DraftRuin::remove(DraftRoute& route, int position, int count) {
  const auto first = route.path.begin() + position;
  for (auto stop = first; stop != first + count; ++stop) {
    owe({stop->location, stop->quantity});
  }
  route.path.erase(first, first + count);
  route.link(position - 1, ledger_.distances);
}

/// What is left out of the order is owed with it.
inline void DraftRuin::owe(Stop stop) {
  Load& removed = removed_[stop.location];
  if (removed == 0) {
    owed_.emplace_back().location = stop.location;
    removed = draft_.mayReclaim(stop.location) ? draft_.reclaim(stop.location) : 0;
  }
  removed += stop.quantity;
}

/// Swaps the ends of two routes where they were cut, if both then seem to fit their vehicles.
/// Returns false if one turns out late.
bool DraftRuin::crossTails(int one, int other) {
  if (!mayJoin(one, other) || !mayJoin(other, one)) {
    return true;
  }
  std::vector<DraftStop>& first = draft_.edit(one).path;
  std::vector<DraftStop>& second = draft_.edit(other).path;
  const auto replaceTail = [this](int slot, auto begin, auto end) {
    DraftRoute& route = draft_.edit(slot);
    const auto cut = route.path.begin() + cuts_[slot] + 1;
    route.path.insert(route.path.erase(cut, route.path.end() - 1), begin, end);
    route.link(cuts_[slot], ledger_.distances);
    route.link(route.stops(), ledger_.distances);
    return draft_.sum(slot);
  };
  tail_.assign(first.begin() + cuts_[one] + 1, first.end() - 1);
  return replaceTail(one, second.begin() + cuts_[other] + 1, second.end() - 1) &&
         replaceTail(other, tail_.begin(), tail_.end());
}

bool DraftRuin::mayJoin(int head, int tail) const {
  const DraftRoute& first = draft_[head];
  const DraftRoute& second = draft_[tail];
  if (plan_.terms().clock != Clock::None) {
    const Location from = first.path[cuts_[head]].location;
    const Location to = second.path[cuts_[tail] + 1].location;
    const float leg = ledger_.distances.roughLeg(from, to).time;
    if (first.departure(cuts_[head]) + leg > second.deadline(cuts_[tail])) {
      return false;
    }
  }
  Load load = 0;
  std::uint64_t skills = 0;
  for (int position = 1; position <= cuts_[head]; ++position) {
    load += first.path[position].quantity;
  }
  for (int position = cuts_[tail] + 1; position <= second.stops(); ++position) {
    load += second.path[position].quantity;
    skills |= plan_.order(second.path[position].location).skills;
  }
  return load <= first.vehicle.capacity && (skills & ~first.vehicle.skills) == 0;
}

bool DraftRuin::reverse(int slot) {
  DraftRoute& route = draft_.edit(slot);
  std::reverse(route.path.begin() + 1, route.path.end() - 1);
  for (int leg = 0; leg <= route.stops(); ++leg) {
    route.link(leg, ledger_.distances);
  }
  cuts_[slot] = route.stops() - cuts_[slot];
  return draft_.sum(slot);
}

}  // namespace sdvrp::anneal
