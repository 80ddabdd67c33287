#include "solver/anneal/moves/ruin.hpp"

#include <algorithm>
#include <cmath>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/moves/stop_string.hpp"
#include "solver/anneal/rules/rule_sets.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

template <typename Rules>
Ruin<Rules>::Ruin(const Setting& setting, Rules& rules, Random& random)
    : rules_(rules),
      neighbours_(setting.neighbours),
      plan_(rules.plan()),
      random_(random),
      removed_(setting.problem.size()) {
  if constexpr (Rules::kIsDay) {
    vehicles_.emplace(rules, random);
    mostSize_ = setting.problem.day.isMostlyOptional() ? kMostOptionalRuin : kMostRuin;
  }
}

template <typename Rules>
void Ruin<Rules>::setEffort([[maybe_unused]] double effort) {
  if constexpr (Rules::kIsDay) {
    size_ = std::clamp(std::sqrt(std::sqrt(effort / kUsualRuinEffort)), kLeastRuin, mostSize_);
  }
}

template <typename Rules>
std::vector<Stop>& Ruin<Rules>::around(Location centre) {
  owed_.clear();
  cuts_.clear();
  if constexpr (Rules::kIsDay) {
    const Location wanting = rules_.anyShortOrder();
    centre = wanting != kDepot && random_.chance(kShortCentreChance) ? wanting : centre;
    if (vehicles_->reorderLoaded(centre)) {
      return owed_;
    }
    // Room for an order that is short may turn up anywhere.
    if (wanting != kDepot && random_.chance(kShortAddedChance)) {
      reclaim(wanting, true);
    }
  }
  removeStrings(centre);
  if (cuts_.size() > 1 && random_.chance(Rules::kIsDay ? kDayTailChance : kTailChance)) {
    crossTails(cuts_[0], cuts_[1 + random_.below(static_cast<int>(cuts_.size()) - 1)]);
  } else if (Rules::kIsDay && !cuts_.empty() && random_.chance(kDivideChance)) {
    vehicles_->divide(cuts_[0]);
  }
  changeVehicles();
  for (Stop& stop : owed_) {
    reclaim(stop.location, true);
    std::swap(stop.quantity, removed_[stop.location]);
  }
  return owed_;
}

template <typename Rules>
inline void Ruin<Rules>::removeStrings(Location centre) {
  ruined_.reset(plan_.size());
  const double meanStops = static_cast<double>(plan_.stops()) / std::max(1, plan_.usedRoutes());
  const double maxLength = std::min<double>(Rules::kIsDay ? kDayMaxString : kMaxString, meanStops);
  const double meanStrings = size_ * StopString::meanCount(maxLength);
  int strings = 2 + static_cast<int>(random_.unit() * 2 * (meanStrings - 1));
  for (int rank = -1; rank < neighbours_.count() && strings > 0; ++rank) {
    const Location customer = rank < 0 ? centre : neighbours_.of(centre)[rank];
    reclaim(customer, rank < 0);
    for (int route = 0; strings > 0 && (route = unruinedRouteOf(customer)) >= 0; --strings) {
      removeString(route, customer, maxLength);
    }
  }
}

/// Gives what a day leaves out of an order another chance.
template <typename Rules>
inline void Ruin<Rules>::reclaim([[maybe_unused]] Location customer,
                                 [[maybe_unused]] bool isCentre) {
  if constexpr (Rules::kIsDay) {
    if (rules_.leftOut(customer) > 0 && (isCentre || random_.chance(kReclaimChance))) {
      owe({customer, rules_.reclaim(customer)});
    }
  }
}

/// Ends with every day valid, unless that would take too many stops. A day can also break by losing
/// a stop, where the direct road is the slower.
template <typename Rules>
inline void Ruin<Rules>::changeVehicles() {
  if constexpr (Rules::kIsDay) {
    vehicles_->disturb();
    const std::vector<int>& edited = rules_.ledger().fleet.edited();
    int shed = 0;
    // NOLINTNEXTLINE(*-loop-convert): the list may grow meanwhile.
    for (std::size_t index = 0; index < edited.size(); ++index) {
      const int vehicle = edited[index];
      for (auto place = vehicles_->culprit(vehicle); place && shed < kMostShed; ++shed) {
        remove(place->route, place->position, 1);
        place = vehicles_->culprit(vehicle);
      }
    }
  }
}

template <typename Rules>
inline void Ruin<Rules>::owe(Stop stop) {
  if (removed_[stop.location] == 0) {
    owed_.push_back({stop.location, 0});
  }
  removed_[stop.location] += stop.quantity;
}

/// A random route through the customer that has lost no string yet, or -1.
template <typename Rules>
int Ruin<Rules>::unruinedRouteOf(Location customer) {
  const std::vector<int>& visits = plan_.visits(customer);
  const int count = static_cast<int>(visits.size());
  for (int tried = 0, index = random_.below(count); tried < count; ++tried) {
    if (isFree(customer, visits[index]) && ruined_.add(visits[index])) {
      return visits[index];
    }
    index = index + 1 == count ? 0 : index + 1;
  }
  return -1;
}

template <typename Rules>
bool Ruin<Rules>::isFree(Location customer, int route) const {
  const int locked = rules_.lockedStops(route);
  return locked == 0 || plan_[route].positionOf(customer) > locked;
}

template <typename Rules>
void Ruin<Rules>::removeString(int route, Location customer, double maxLength) {
  const int locked = rules_.lockedStops(route);
  const int stops = plan_[route].stops() - locked;
  const int position = plan_[route].positionOf(customer) - locked;
  const StopString string = StopString::around(position, stops, maxLength,
                                               Rules::kIsDay ? kDayGapGrowth : kGapGrowth, random_);
  if (string.secondLength > 0) {
    remove(route, locked + string.second, string.secondLength);
  }
  remove(route, locked + string.first, string.firstLength);
  cuts_.push_back({route, locked + string.first - 1});
}

template <typename Rules>
void Ruin<Rules>::remove(int route, int position, int count) {
  for (int index = 0; index < count; ++index) {
    owe(plan_[route].stop(position + index));
  }
  plan_.erase(route, position, count);
}

/// Swaps the ends of two routes where they were cut, if both then fit their vehicles. Strings alone
/// seldom move a long stretch from one route to another.
template <typename Rules>
void Ruin<Rules>::crossTails(Cut one, Cut other) {
  const auto loadBefore = [this](Cut cut) {
    Load load = 0;
    for (int position = 1; position <= cut.leg; ++position) {
      load += plan_[cut.route].quantity(position);
    }
    return load;
  };
  const Load head = loadBefore(one);
  const Load tail = plan_.load(one.route) - head;
  const Load most = rules_.mostLoad(one.route);
  const Load otherMost = rules_.mostLoad(other.route);
  const auto isWorthTrying = [head, tail, most, otherMost](Load otherHead, Load otherTail) {
    return head + otherTail <= most && otherHead + tail <= otherMost && head + otherHead > 0 &&
           tail + otherTail > 0;
  };
  const Load start = loadBefore(other);
  const Load end = plan_.load(other.route) - start;
  const bool forward =
      isWorthTrying(start, end) && rules_.mayJoin(one, other) && rules_.mayJoin(other, one);
  const bool backward =
      rules_.mayReverse(one.route) && rules_.mayReverse(other.route) && isWorthTrying(end, start);
  if (!forward && !backward) {
    return;
  }
  plan_.copyRoute(one.route, oneStops_);
  plan_.copyRoute(other.route, otherStops_);
  if (backward && (!forward || random_.below(2) == 0)) {
    std::reverse(otherStops_.begin(), otherStops_.end());
    other.leg = static_cast<int>(otherStops_.size()) - other.leg;
    replaceTail({other.route, 0}, otherStops_.begin(), otherStops_.begin() + other.leg);
  }
  replaceTail(one, otherStops_.begin() + other.leg, otherStops_.end());
  replaceTail(other, oneStops_.begin() + one.leg, oneStops_.end());
  if constexpr (Rules::kIsDay) {
    vehicles_->refit();
  }
}

template <typename Rules>
void Ruin<Rules>::replaceTail(Cut cut, Route::const_iterator first, Route::const_iterator last) {
  const int stops = plan_[cut.route].stops();
  if (stops > cut.leg) {
    plan_.erase(cut.route, cut.leg + 1, stops - cut.leg);
  }
  for (; first != last; ++first) {
    const WorkingRoute& path = plan_[cut.route];
    if (plan_.isVisited(first->location, cut.route)) {
      plan_.add(cut.route, path.positionOf(first->location), first->quantity);
    } else {
      plan_.insert(cut.route, path.stops(), *first);
    }
  }
}

SDVRP_FOR_EACH_RULE_SET(Ruin);

}  // namespace sdvrp::anneal
