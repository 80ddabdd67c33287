#include "solver/anneal/placer.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "solver/anneal/tuning.hpp"

// The loops here count and select by arithmetic. Their tests go either way at random, and a
// mispredicted branch costs more than all the rest of a pass.

namespace sdvrp::anneal {

Placer::Placer(const Rules& rules, const Distances& distances, const Penalties& penalties,
               Draft& draft, Random& random)
    : rules_(rules),
      distances_(distances),
      penalties_(penalties),
      draft_(draft),
      random_(random),
      detours_(distances),
      shifter_(rules, draft),
      candidates_(rules, draft) {}

void Placer::prepare(const std::vector<Stop>& owed, Manner manner) {
  manner_ = manner;
  Load leastRoom = rules_.capacity();
  for (const Stop& stop : owed) {
    leastRoom = std::min(leastRoom, roomWorthStopping(stop, kOpenShare));
  }
  candidates_.gather(leastRoom);
}

bool Placer::place(Stop owed, double allowance) {
  owed.quantity -= topUp(owed);
  if (owed.quantity > 0) {
    priceRoutes(owed, allowance);
  }
  const double trip = tripCost(owed.location);
  const bool fills = random_.chance(kFillChance);
  while (owed.quantity > 0) {
    Offer whole = cheapestWhole(owed, trip);
    listPartialOffers(owed, allowance, whole);
    Cover choice{whole.cost, whole};
    if (fills) {
      choice.first = cheapestPerUnit(whole);
      choice.cost = choice.first.cost;
    } else if (offerCount_ > 1) {
      searchCovers(0, owed.quantity, {0, {0, kNewRoute, 0}}, choice);
    }
    if (choice.cost > allowance || choice.cost == kInfinity) {
      break;
    }
    allowance -= choice.first.route == kNewRoute ? trip : choice.first.cost;
    owed.quantity -= accept(owed.location, choice.first, owed.quantity);
  }
  shifter_.eraseEmptiedStops();
  return owed.quantity == 0;
}

void Placer::relieve() {
  for (int index = 0; index < candidates_.size(); ++index) {
    shifter_.makeRoom(candidates_[index], 0);
  }
  shifter_.eraseEmptiedStops();
}

inline Load Placer::roomWorthStopping(Stop owed, double share) const {
  const Load part = 1 + static_cast<Load>(static_cast<double>(owed.quantity) * share);
  return rules_.maxVisits(owed.location) > 1 ? part : std::max<Load>(owed.quantity, 1);
}

/// Adds to the customer's remaining stops, which is free. Returns how much they took.
inline Load Placer::topUp(Stop owed) {
  const std::vector<int>& visits = draft_.visits(owed.location);
  Load left = owed.quantity;
  for (std::size_t index = 0; index < visits.size() && left > 0; ++index) {
    const int route = visits[index];
    const Load room = shifter_.makeRoom(route, left);
    const Load quantity =
        rules_.portion(owed.location, left, room, static_cast<int>(visits.size()), false);
    if (quantity > 0) {
      draft_.add(route, draft_.tour(route).positionOf(owed.location), quantity);
      left -= quantity;
    }
  }
  return owed.quantity - left;
}

inline void Placer::priceRoutes(Stop owed, double allowance) {
  if (static_cast<int>(routes_.size()) <= candidates_.size()) {
    routes_.resize(2 * static_cast<std::size_t>(candidates_.size()));
    costs_.resize(routes_.size());
    offers_.resize(routes_.size());
  }
  barred_.reset(draft_.size());
  for (const int route : draft_.visits(owed.location)) {
    barred_.add(route);
  }
  if (random_.chance(kBlinkChance * candidates_.size())) {
    barred_.add(candidates_[random_.below(candidates_.size())]);
  }
  Load needed = roomWorthStopping(owed, kLeastShare);
  if (penalties_.overload * static_cast<double>(owed.quantity - needed + 1) < allowance) {
    needed = std::numeric_limits<Load>::min();  // Overloading is affordable, so any route may do.
  }
  int count = 0;
  for (int index = 0, size = candidates_.size(); index < size; ++index) {
    const int route = candidates_[index];
    routes_[count] = route;
    count += static_cast<int>(draft_.room(route) + candidates_.credit(route) >= needed) &
             static_cast<int>(!barred_.has(route)) &
             static_cast<int>(draft_.tour(route).stops() > 0);
  }
  routeCount_ = count;
  detours_.least(owed.location, draft_.tours(), routes_.data(), count, costs_.data());
  for (int index = 0; index < count && manner_.isNoisy; ++index) {
    costs_[index] *= static_cast<float>(1 - kNoise + 2 * kNoise * random_.unit());
  }
  for (int index = 0; index < count && rules_.chargesStops(); ++index) {
    costs_[index] = static_cast<float>(
        rules_.costOfStop(owed.location, costs_[index], draft_.length(routes_[index]), penalties_));
  }
}

inline double Placer::tripCost(Location customer) const {
  const double distance = distances_.rowTo(customer)[kDepot] + distances_.rowFrom(customer)[kDepot];
  return rules_.costOfStop(customer, distance, 0, penalties_) + rules_.vehicleCost();
}

/// The cheapest way to deliver all at once without shifting load.
inline Placer::Offer Placer::cheapestWhole(Stop owed, double trip) const {
  Offer whole{kInfinity, kNewRoute, owed.quantity};
  if (draft_.vehicles() < rules_.maxVehicles()) {
    whole.cost = trip * static_cast<double>(rules_.truckloads(owed.quantity)) * manner_.tripShare;
  }
  static constexpr std::array<double, 2> kUnlessItFits{kInfinity, 0};
  for (int index = 0; index < routeCount_; ++index) {
    const int route = routes_[index];
    const double cost = costs_[index] + kUnlessItFits[draft_.room(route) >= owed.quantity ? 1 : 0];
    whole.route += (route - whole.route) * static_cast<int>(cost < whole.cost);
    whole.cost = std::min(whole.cost, cost);
  }
  const double overload = penalties_.overload * static_cast<double>(owed.quantity);
  if (overload < whole.cost && !draft_.visits(owed.location).empty()) {
    return {overload, draft_.visits(owed.location).front(), owed.quantity};
  }
  return whole;
}

/// Asks the routes that are cheaper than `whole` how much they can take by shifting load. One that
/// can take all, if need be by overloading, becomes `whole`.
inline void Placer::listPartialOffers(Stop owed, double allowance, Offer& whole) {
  const double bound = std::min(whole.cost, allowance);
  int cheaper = 0;
  for (int index = 0, count = routeCount_; index < count; ++index) {
    offers_[cheaper].cost = costs_[index];
    offers_[cheaper].route = routes_[index];
    cheaper += static_cast<int>(costs_[index] < bound);
  }
  for (int sorted = 1; sorted < cheaper; ++sorted) {
    for (int index = sorted; index > 0 && offers_[index].cost < offers_[index - 1].cost; --index) {
      std::swap(offers_[index], offers_[index - 1]);
    }
  }
  const int visits = static_cast<int>(draft_.visits(owed.location).size()) + 1;
  offerCount_ = 0;
  for (int index = 0; index < cheaper && offers_[index].cost < whole.cost; ++index) {
    Offer offer = offers_[index];
    Load room = draft_.room(offer.route);
    if (candidates_.credit(offer.route) > 0) {
      room = shifter_.findRoom(offer.route, owed.quantity);
      if (room < owed.quantity) {
        candidates_.limitCredit(offer.route, room - draft_.room(offer.route));
      }
    }
    const Load excess = owed.quantity - std::max<Load>(room, 0);
    const double costOfAll =
        offer.cost + (excess > 0 ? penalties_.overload * static_cast<double>(excess) : 0);
    if (costOfAll < whole.cost) {
      whole = {costOfAll, offer.route, owed.quantity};
    }
    offer.quantity = rules_.portion(owed.location, owed.quantity, room, visits, true);
    offers_[offerCount_] = offer;
    offerCount_ += static_cast<int>(offer.quantity > 0) & static_cast<int>(excess > 0);
  }
}

/// Filling a route on the way costs more for now, but it leaves room in one place for those who
/// come later. Without this, a split that pays only later is never made.
inline Placer::Offer Placer::cheapestPerUnit(const Offer& whole) const {
  Offer best = whole;
  for (int index = 0; index < offerCount_; ++index) {
    const Offer& offer = offers_[index];
    if (offer.cost * static_cast<double>(best.quantity) <
        best.cost * static_cast<double>(offer.quantity)) {
      best = offer;
    }
  }
  return best;
}

void Placer::searchCovers(int from, Load quantity, Cover partial, Cover& best) const {
  for (int index = from; index < std::min(offerCount_, kMaxCoverOffers); ++index) {
    const Offer& offer = offers_[index];
    const Cover longer{partial.cost + offer.cost, from == 0 ? offer : partial.first};
    if (longer.cost >= best.cost) {
      return;
    }
    if (offer.quantity >= quantity) {
      best = longer;
      return;
    }
    searchCovers(index + 1, quantity - offer.quantity, longer, best);
  }
}

/// Returns the quantity delivered.
inline Load Placer::accept(Location customer, Offer offer, Load owed) {
  if (offer.route == kNewRoute) {
    const int visits = static_cast<int>(draft_.visits(customer).size()) + 1;
    offer = {0, draft_.emptyRoute(), rules_.truckload(customer, owed, visits)};
    manner_.tripShare = 1;
  } else if (draft_.isVisited(customer, offer.route)) {
    draft_.add(offer.route, draft_.tour(offer.route).positionOf(customer), owed);
    return owed;
  } else if (candidates_.credit(offer.route) > 0) {
    shifter_.makeRoom(offer.route, offer.quantity);
  }
  const int leg = detours_.bestLeg(customer, draft_.tour(offer.route));
  draft_.insert(offer.route, leg, {customer, offer.quantity});
  candidates_.noteStop(offer.route);
  for (int index = 0; offer.quantity < owed && index < routeCount_; ++index) {
    costs_[index] =
        routes_[index] == offer.route ? std::numeric_limits<float>::infinity() : costs_[index];
  }
  return offer.quantity;
}

}  // namespace sdvrp::anneal
