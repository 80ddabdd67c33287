#include "solver/anneal/ruin.hpp"

#include <algorithm>

#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

Ruin::Ruin(const Rules& rules, const Distances& distances, const Neighbours& neighbours,
           Draft& draft, Random& random)
    : rules_(rules),
      distances_(distances),
      neighbours_(neighbours),
      draft_(draft),
      random_(random),
      removed_(distances.size()) {}

std::vector<Stop>& Ruin::around(Location centre) {
  owed_.clear();
  cuts_.clear();
  ruined_.reset(draft_.size());
  const double meanStops = static_cast<double>(draft_.stops()) / draft_.vehicles();
  const double maxLength = std::min<double>(kMaxString, meanStops);
  const double meanStrings = 2 * (kMeanRemoved + kRemovedPerLength * maxLength) / (1 + maxLength);
  int strings = 2 + static_cast<int>(random_.unit() * 2 * (meanStrings - 1));
  for (int rank = -1; rank < neighbours_.count() && strings > 0; ++rank) {
    const Location customer = rank < 0 ? centre : neighbours_.of(centre)[rank];
    for (int route = 0; strings > 0 && (route = unruinedRouteOf(customer)) >= 0; --strings) {
      removeString(route, customer, maxLength);
    }
  }
  if (cuts_.size() > 1 && random_.chance(kTailChance)) {
    crossTails(cuts_[0], cuts_[1 + random_.below(static_cast<int>(cuts_.size()) - 1)]);
  }
  for (Stop& stop : owed_) {
    std::swap(stop.quantity, removed_[stop.location]);
  }
  return owed_;
}

/// A random route through the customer that has lost no string yet, or -1.
int Ruin::unruinedRouteOf(Location customer) {
  const std::vector<int>& visits = draft_.visits(customer);
  const int count = static_cast<int>(visits.size());
  for (int tried = 0, index = random_.below(count); tried < count; ++tried) {
    if (ruined_.add(visits[index])) {
      return visits[index];
    }
    index = index + 1 == count ? 0 : index + 1;
  }
  return -1;
}

/// Removes a string that spans the customer, sparing a gap in its middle.
void Ruin::removeString(int route, Location customer, double maxLength) {
  const int stops = draft_.tour(route).stops();
  const int position = draft_.tour(route).positionOf(customer);
  const int length = 1 + static_cast<int>(random_.unit() * std::min<double>(stops, maxLength));
  int gap = 0;
  if (length > 1 && length < stops) {
    gap = 1;
    while (length + gap < stops && random_.chance(kGapGrowth)) {
      ++gap;
    }
  }
  const int earliest = std::max(1, position - (length + gap) + 1);
  const int latest = std::min(position, stops - (length + gap) + 1);
  const int first = earliest + random_.below(latest - earliest + 1);
  int beforeGap = length;
  if (gap > 0) {
    beforeGap = 1 + random_.below(length - 1);
    remove(route, first + beforeGap + gap, length - beforeGap);
  }
  remove(route, first, beforeGap);
  cuts_.push_back({route, first - 1});
}

void Ruin::remove(int route, int position, int count) {
  for (int index = 0; index < count; ++index) {
    const Stop stop = draft_.tour(route).stop(position + index);
    if (removed_[stop.location] == 0) {
      owed_.push_back({stop.location, 0});
    }
    removed_[stop.location] += stop.quantity;
  }
  draft_.erase(route, position, count);
}

/// Swaps the ends of two routes where they were cut, if both then fit their vehicles. Strings alone
/// seldom move a long stretch from one route to another.
void Ruin::crossTails(Cut one, Cut other) {
  const auto loadBefore = [this](Cut cut) {
    Load load = 0;
    for (int position = 1; position <= cut.leg; ++position) {
      load += draft_.tour(cut.route).quantity(position);
    }
    return load;
  };
  const Load head = loadBefore(one);
  const Load tail = rules_.capacity() - draft_.room(one.route) - head;
  const auto isWorthTrying = [this, head, tail](Load otherHead, Load otherTail) {
    return std::max(head + otherTail, otherHead + tail) <= rules_.capacity() &&
           head + otherHead > 0 && tail + otherTail > 0;
  };
  const Load start = loadBefore(other);
  const Load end = rules_.capacity() - draft_.room(other.route) - start;
  const bool forward = isWorthTrying(start, end);
  const bool backward = distances_.isSymmetric() && isWorthTrying(end, start);
  if (!forward && !backward) {
    return;
  }
  draft_.copyRoute(one.route, oneStops_);
  draft_.copyRoute(other.route, otherStops_);
  if (backward && (!forward || random_.below(2) == 0)) {
    std::reverse(otherStops_.begin(), otherStops_.end());
    other.leg = static_cast<int>(otherStops_.size()) - other.leg;
    replaceTail({other.route, 0}, otherStops_.begin(), otherStops_.begin() + other.leg);
  }
  replaceTail(one, otherStops_.begin() + other.leg, otherStops_.end());
  replaceTail(other, oneStops_.begin() + one.leg, oneStops_.end());
}

void Ruin::replaceTail(Cut cut, Route::const_iterator first, Route::const_iterator last) {
  const int stops = draft_.tour(cut.route).stops();
  if (stops > cut.leg) {
    draft_.erase(cut.route, cut.leg + 1, stops - cut.leg);
  }
  for (; first != last; ++first) {
    const Tour& tour = draft_.tour(cut.route);
    if (draft_.isVisited(first->location, cut.route)) {
      draft_.add(cut.route, tour.positionOf(first->location), first->quantity);
    } else {
      draft_.insert(cut.route, tour.stops(), *first);
    }
  }
}

}  // namespace sdvrp::anneal
