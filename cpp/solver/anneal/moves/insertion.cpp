#include "solver/anneal/moves/insertion.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/moves/first_least.hpp"
#include "solver/anneal/rules/rule_sets.hpp"
#include "solver/anneal/tuning.hpp"

// The loops here count and select by arithmetic. Their tests go either way at random, and a
// mispredicted branch costs more than all the rest of a pass.

namespace sdvrp::anneal {

template <typename Rules>
Insertion<Rules>::Insertion(const Setting& setting, Rules& rules, Random& random)
    : setting_(setting),
      rules_(rules),
      plan_(rules.plan()),
      random_(random),
      loadShift_(rules),
      candidates_(plan_, setting.problem.capacity) {}

template <typename Rules>
void Insertion<Rules>::prepare(const std::vector<Stop>& owed, Manner manner) {
  manner_ = manner;
  Load leastRoom = setting_.problem.capacity;
  for (const Stop& stop : owed) {
    leastRoom = std::min(leastRoom, rules_.leastRoom(stop, roomWorthStopping(stop, kOpenShare), 0));
  }
  if (!manner.looksFar) {
    candidates_.gatherNear(owed, leastRoom, setting_.neighbours);
    return;
  }
  candidates_.gather(leastRoom);
}

template <typename Rules>
bool Insertion<Rules>::place(Stop owed, double allowance) {
  owed.quantity -= topUp(owed);
  if (owed.quantity > 0) {
    boundRoutes(owed, allowance);
  }
  const bool fills = random_.chance(Rules::kIsDay ? kDayFillChance : kFillChance);
  while (owed.quantity > 0) {
    Offer whole = rules_.quickOffer(owed, manner_, bounds(), allowance);
    listPartialOffers(owed, allowance, whole);
    rules_.quoteNewRoutes(owed, manner_, allowance, whole);
    Cover choice{whole.cost, &whole};
    if (fills) {
      choice.first = cheapestPerUnit(whole);
      choice.cost = choice.first->cost;
    } else if (offerCount_ > 1) {
      searchCovers(0, owed.quantity, {0, nullptr}, choice);
    }
    if (choice.cost > allowance || choice.cost == kInfinity) {
      break;
    }
    Offer offer = *choice.first;
    accept(owed, offer);
    allowance -= offer.cost;
    owed.quantity -= offer.quantity;
  }
  loadShift_.eraseEmptiedStops();
  return owed.quantity == 0;
}

template <typename Rules>
void Insertion<Rules>::relieve() {
  for (int index = 0; index < candidates_.size(); ++index) {
    loadShift_.makeRoom(candidates_[index], 0);
  }
  loadShift_.eraseEmptiedStops();
}

template <typename Rules>
inline Load Insertion<Rules>::roomWorthStopping(Stop owed, double share) const {
  const Load part = 1 + static_cast<Load>(static_cast<double>(owed.quantity) * share);
  return rules_.visits().mostStops(owed.location) > 1 ? part : std::max<Load>(owed.quantity, 1);
}

/// Adds to the customer's remaining stops, which is free. Returns how much they took.
template <typename Rules>
inline Load Insertion<Rules>::topUp(Stop owed) {
  const std::vector<int>& visits = plan_.visits(owed.location);
  Load left = owed.quantity;
  for (std::size_t index = firstSharedVisit(visits); index < visits.size() && left > 0; ++index) {
    const int route = visits[index];
    const Load room = loadShift_.makeRoom(route, left);
    const Load quantity = rules_.mostToAdd(route, {owed.location, left}, room);
    if (quantity > 0) {
      plan_.add(route, plan_[route].positionOf(owed.location), quantity);
      left -= quantity;
    }
  }
  return owed.quantity - left;
}

template <typename Rules>
inline void Insertion<Rules>::boundRoutes(Stop owed, double allowance) {
  if (static_cast<int>(routes_.size()) <= candidates_.size()) {
    routes_.resize(2 * static_cast<std::size_t>(candidates_.size()));
    costs_.resize(routes_.size());
    offers_.resize(routes_.size());
    cheapRoutes_.resize(routes_.size());
    cheapCosts_.resize(routes_.size());
  }
  barred_.reset(plan_.size());
  for (const int route : plan_.visits(owed.location)) {
    barred_.add(route);
  }
  if (candidates_.size() > 0 && random_.chance(kBlinkChance * candidates_.size())) {
    barred_.add(candidates_[random_.below(candidates_.size())]);
  }
  const Load needed = rules_.leastRoom(owed, roomWorthStopping(owed, kLeastShare), allowance);
  int count = 0;
  for (int index = 0, size = candidates_.size(); index < size; ++index) {
    const int route = candidates_[index];
    routes_[count] = route;
    count += static_cast<int>(rules_.mostRoom(route) + candidates_.credit(route) >= needed) &
             static_cast<int>(!barred_.has(route)) & static_cast<int>(plan_[route].stops() > 0);
  }
  routeCount_ = rules_.findDetours(owed, {routes_.data(), costs_.data(), count});
  for (int index = 0; index < routeCount_ && manner_.isNoisy; ++index) {
    costs_[index] *= static_cast<float>(1 - kNoise + 2 * kNoise * random_.unit());
  }
  rules_.addCharges(owed, bounds());
}

/// Asks the routes that may be cheaper than `whole` how much they can take by shifting load. One
/// that can take all becomes `whole`.
template <typename Rules>
inline void Insertion<Rules>::listPartialOffers(Stop owed, double allowance, Offer& whole) {
  const double bound = std::min(whole.cost, allowance);
  int cheaper = 0;
  for (int index = 0, count = routeCount_; index < count; ++index) {
    cheapCosts_[cheaper] = costs_[index];
    cheapRoutes_[cheaper] = routes_[index];
    cheaper += static_cast<int>(costs_[index] < bound);
  }
  offerCount_ = 0;
  for (int asked = 0; asked < cheaper; ++asked) {
    float* const cheapest = firstLeast(cheapCosts_.data(), cheapCosts_.data() + cheaper);
    if (*cheapest >= whole.cost) {
      break;
    }
    const int route = cheapRoutes_[cheapest - cheapCosts_.data()];
    const Bound least{std::exchange(*cheapest, std::numeric_limits<float>::infinity()), route};
    Load room = plan_.room(route);
    if (candidates_.credit(route) > 0) {
      room = loadShift_.findRoom(route, owed.quantity);
      if (room < owed.quantity) {
        candidates_.limitCredit(route, room - plan_.room(route));
      }
    }
    offers_[offerCount_] = rules_.quote(least, owed, room, allowance, whole);
    offerCount_ += static_cast<int>(offers_[offerCount_].quantity > 0);
  }
}

/// Filling a route on the way costs more for now, but it leaves room in one place for those who
/// come later. Without this, a split that pays only later is never made.
template <typename Rules>
inline auto Insertion<Rules>::cheapestPerUnit(const Offer& whole) const -> const Offer* {
  const Offer* best = &whole;
  for (int index = 0; index < offerCount_; ++index) {
    const Offer& offer = offers_[index];
    if (offer.cost * static_cast<double>(best->quantity) <
        best->cost * static_cast<double>(offer.quantity)) {
      best = &offer;
    }
  }
  return best;
}

template <typename Rules>
void Insertion<Rules>::searchCovers(int from, Load quantity, Cover partial, Cover& best) const {
  for (int index = from; index < std::min(offerCount_, kMaxCoverOffers); ++index) {
    const Offer& offer = offers_[index];
    const Cover longer{partial.cost + offer.cost, from == 0 ? &offer : partial.first};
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

/// Leaves the quantity that was settled, and its cost, in the offer.
template <typename Rules>
inline void Insertion<Rules>::accept(Stop owed, Offer& offer) {
  const Location customer = owed.location;
  if constexpr (Rules::kIsDay) {
    if (rules_.leaveOut(owed, offer)) {
      return;
    }
  }
  const bool isNew = offer.route == kNewRoute;
  rules_.commit(owed, offer);
  if (isNew) {
    manner_.tripShare = 1;
  } else if (plan_.isVisited(customer, offer.route)) {
    plan_.add(offer.route, plan_[offer.route].positionOf(customer), offer.quantity);
    return;
  } else if (candidates_.credit(offer.route) > 0) {
    loadShift_.makeRoom(offer.route, offer.quantity);
  }
  plan_.insert(offer.route, rules_.legOf(customer, offer), {customer, offer.quantity});
  candidates_.noteStop(offer.route);
  for (int index = 0; offer.quantity < owed.quantity && index < routeCount_; ++index) {
    costs_[index] =
        routes_[index] == offer.route ? std::numeric_limits<float>::infinity() : costs_[index];
  }
}

SDVRP_FOR_EACH_RULE_SET(Insertion);

}  // namespace sdvrp::anneal
