#include "solver/anneal/rules/day/quotes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/moves/first_least.hpp"
#include "solver/anneal/rules/day/scale.hpp"

namespace sdvrp::anneal {
namespace {

/// The largest quantity up to `most` that fits, given that 0 does, and so does any below one that
/// does.
template <typename Fits>
Load largestThat(const Fits& fits, Load most) {
  if (fits(most)) {
    return most;
  }
  Load least = 0;
  for (--most; least < most;) {
    const Load middle = most - (most - least) / 2;
    if (fits(middle)) {
      least = middle;
    } else {
      most = middle - 1;
    }
  }
  return least;
}

}  // namespace

Quotes::Quotes(const Setting& setting, Ledger& ledger, Random& random)
    : ledger_(ledger),
      random_(random),
      kinds_(ledger.problem.day.vehicles),
      detours_(ledger.distances),
      chargesDetoursOnly_(ledger.problem.stopCost == 0 && !ledger.changes.binds()),
      leastPace_(leastPace(setting)),
      hasReloads_(ledger.problem.day.hasReloads()),
      leastTripCosts_(ledger.problem.size(), -1) {
  ledger.cargo.clear(noCargo_);
  for (const Vehicle& kind : kinds_) {
    chargesDetoursOnly_ = chargesDetoursOnly_ && kind.distanceCost == 1 && kind.timeCost == 0;
    leastVehicleCost_ = std::min(leastVehicleCost_, kind.vehicleCost);
  }
}

inline const LegTimes* Quotes::legTimes() const {
  return ledger_.schedule.binds() ? ledger_.legTimes() : nullptr;
}

inline TimedStop Quotes::timed(Stop owed) const {
  const ScheduleRule& schedule = ledger_.schedule;
  const Window window = schedule.window(owed.location);
  return {owed.location, LegTimes::early(window.open - schedule.origin()),
          LegTimes::late(window.close - schedule.origin()),
          LegTimes::early(schedule.service({owed.location, 0}))};
}

int Quotes::findDetours(Stop owed, Bounds bounds) {
  if (ledger_.cargo.binds() || ledger_.hasLocks()) {
    // Every route is written, and only those that pass are counted: a branch would be mispredicted.
    const int count = std::exchange(bounds.count, 0);
    for (int index = 0; index < count; ++index) {
      const int route = bounds.routes[bounds.count] = bounds.routes[index];
      const Vehicle& kind = ledger_.fleet[ledger_.fleet.vehicleOf(route)];
      bounds.count += static_cast<int>(!ledger_.lockOf(route).isSealed) &
                      (static_cast<int>(ledger_.cargo.serves(kind, owed.location)) |
                       static_cast<int>(mayGrow(route)));
    }
  }
  detours_.least(timed(owed), ledger_.plan.routes(), legTimes(), bounds.routes, bounds.count,
                 bounds.costs);
  leastDetours_.resize(ledger_.plan.size());
  biases_.resize(leastDetours_.size());
  for (int index = 0; index < bounds.count; ++index) {
    leastDetours_[bounds.routes[index]] = bounds.costs[index];
  }
  return bounds.count;
}

void Quotes::addCharges(Stop owed, Bounds bounds) {
  if (chargesDetoursOnly_) {
    for (int index = 0; index < bounds.count; ++index) {
      biases_[bounds.routes[index]] = bounds.costs[index] - leastDetours_[bounds.routes[index]];
    }
    return;
  }
  const double service = ledger_.schedule.service({owed.location, 0});
  for (int index = 0; index < bounds.count; ++index) {
    const int route = bounds.routes[index];
    float& cost = bounds.costs[index];
    if (cost == LegTimes::kNever) {
      continue;
    }
    const int vehicle = ledger_.fleet.vehicleOf(route);
    const Vehicle& kind = ledger_.fleet[vehicle];
    biases_[route] = static_cast<float>(kind.distanceCost * (cost - leastDetours_[route]));
    const double change = ledger_.changes.costOfStop(owed.location, ledger_.fleet.kindOf(vehicle));
    const double least = leastCost(kind, ledger_.priceOf(vehicle), leastDetours_[route], service);
    cost = biases_[route] + static_cast<float>(least + change);
  }
}

DayOffer Quotes::onRoute(int route, Stop owed, Load room, double limit, DayOffer& whole) {
  const Fleet& fleet = ledger_.fleet;
  const int vehicle = fleet.vehicleOf(route);
  const Load load = ledger_.plan.capacity(route) - std::max(room, ledger_.plan.room(route));
  Inquiry inquiry{owed, limit, whole, {}, 1, biases_[route]};
  const Load taken = askKind(route, fleet.kindOf(vehicle), load, inquiry);
  if (taken < owed.quantity && mayGrow(route) && fleet[vehicle].lock.empty()) {
    askLargerKinds(route, load, taken, inquiry);
  }
  return inquiry.part;
}

/// Returns how much the kind has room for.
Load Quotes::askKind(int route, Kind kind, Load load, Inquiry& inquiry) {
  const Location customer = inquiry.owed.location;
  const Load room = std::clamp<Load>(kinds_[kind].capacity - load, 0, inquiry.owed.quantity);
  const auto place = [this, route, kind, customer](Load quantity, double ceiling) {
    return bestLeg(route, kind, {customer, quantity}, ceiling);
  };
  DayOffer offer;
  offer.route = route;
  offer.kind = kind;
  return makeOffers(
      offer, ledger_.cargo.mostToAdd(kinds_[kind], ledger_.sumsOf(route).cargo, {customer, room}),
      place, inquiry);
}

/// A route that grows past its van is priced on the trucks of its depot.
void Quotes::askLargerKinds(int route, Load load, Load taken, Inquiry& inquiry) {
  const int vehicle = ledger_.fleet.vehicleOf(route);
  const Vehicle& own = ledger_.fleet[vehicle];
  const Price& price = ledger_.priceOf(vehicle);
  const std::vector<int>& routes = ledger_.fleet.routesOf(vehicle);
  ledger_.fleet.forSpareKinds(
      random_, [this, route, load, taken, &own, &price, &routes, &inquiry](Kind kind) {
        const Vehicle& other = kinds_[kind];
        const double least =
            Pricing::ofSameDay(own, other, price) + other.distanceCost * leastDetours_[route];
        if (other.capacity - load <= taken || least >= inquiry.ceiling() || &other == &own ||
            other.depot != own.depot) {
          return;
        }
        const auto isCarried = [this, &other](int trip) { return ledger_.carries(other, trip); };
        if (std::all_of(routes.begin(), routes.end(), isCarried)) {
          askKind(route, kind, load, inquiry);
        }
      });
}

void Quotes::onNewRoutes(Stop owed, const Manner& manner, double limit, DayOffer& whole) {
  Inquiry inquiry{owed, limit, whole, {}, manner.tripShare, 0};
  const double least = leastTripCost(owed.location);
  const Fleet& fleet = ledger_.fleet;
  if (hasReloads_ && fleet.size() > 0 && least < inquiry.ceiling()) {
    const int count = manner.looksFar ? std::min(fleet.size(), kFarVehiclesAsked)
                                      : std::min(fleet.size(), kVehiclesAsked);
    const int first = random_.below(fleet.size());
    for (int asked = 0; asked < count; ++asked) {
      askForTrip((first + asked) % fleet.size(), inquiry);
    }
    for (std::size_t index = 0; count < fleet.size() && index < fleet.edited().size(); ++index) {
      askForTrip(fleet.edited()[index], inquiry);
    }
  }
  if (fleet.mayGrow() && least + leastVehicleCost_ < inquiry.ceiling()) {
    askNewVehicles(manner, inquiry);
  }
}

void Quotes::askNewVehicles(const Manner& manner, Inquiry& inquiry) {
  const Location customer = inquiry.owed.location;
  const int count = static_cast<int>(kinds_.size());
  // Of equal kinds the first asked wins, so any may be first.
  Kind kind = random_.below(count);
  for (int asked = 0; asked < count; ++asked, kind = kind + 1 < count ? kind + 1 : 0) {
    const Vehicle& vehicle = kinds_[kind];
    if (!ledger_.fleet.isSpare(kind)) {
      continue;
    }
    inquiry.share = manner.tripShare * (manner.isNoisy ? 1 - kKindNoise * random_.unit() : 1);
    if (vehicle.vehicleCost + vehicle.distanceCost * ledger_.distances(vehicle.depot, customer) >=
        inquiry.ceiling()) {
      continue;
    }
    const auto place = [this, &vehicle, customer](Load quantity, double /*ceiling*/) {
      trips_.assign(1, ledger_.summing.alone({customer, quantity}));
      return Placement{ledger_.gain(kNoVehicle, ledger_.pricing.price(vehicle, trips_)), 0};
    };
    DayOffer offer;
    offer.kind = kind;
    const Load room = std::min(vehicle.capacity, inquiry.owed.quantity);
    makeOffers(offer, ledger_.cargo.mostToAdd(vehicle, noCargo_, {customer, room}), place, inquiry);
  }
}

void Quotes::askForTrip(int vehicle, Inquiry& inquiry) {
  const int trips = static_cast<int>(ledger_.fleet.routesOf(vehicle).size());
  const Vehicle& kind = ledger_.fleet[vehicle];
  if (trips == 0 || trips >= std::min(kind.maxTrips, kMostTrips)) {
    return;
  }
  const Location customer = inquiry.owed.location;
  const Load room = std::min(kind.capacity, inquiry.owed.quantity);
  // Where a day ends elsewhere, a new trip may also change its last leg, and so has no such bound.
  if (kind.end == kind.depot) {
    const double work = ledger_.distances.travelTime(kind.depot, customer) +
                        ledger_.distances.travelTime(customer, kind.depot) + kind.reloadTime;
    const double distance =
        ledger_.distances(kind.depot, customer) + ledger_.distances(customer, kind.depot);
    if (leastCost(kind, ledger_.priceOf(vehicle), distance, kind.reloadTime) >= inquiry.ceiling() ||
        ledger_.priceOf(vehicle).work + work > ledger_.schedule.longestDay(kind)) {
      return;
    }
  }
  const auto place = [this, vehicle, customer](Load quantity, double /*ceiling*/) {
    return ledger_.bestSlot(vehicle, ledger_.summing.alone({customer, quantity}), random_);
  };
  DayOffer offer;
  offer.kind = ledger_.fleet.kindOf(vehicle);
  offer.vehicle = vehicle;
  makeOffers(offer, ledger_.cargo.mostToAdd(kind, noCargo_, {customer, room}), place, inquiry);
}

/// Weighs the largest stop that fits both the room and the time, and returns the room. `place`
/// gives the best placement of a quantity, of those below a ceiling.
template <typename Place>
Load Quotes::makeOffers(DayOffer offer, Load room, const Place& place, Inquiry& inquiry) {
  const Stop owed = inquiry.owed;
  const int visits = ledger_.plan.visitCount(owed.location);
  const bool mayFallShort = ledger_.omissions.mayFallShort(owed.location);
  const PortionRule& portions = ledger_.portions;
  Load most = room;
  if (room > 0 && ledger_.schedule.dependsOnQuantity(owed.location)) {
    const auto hasTime = [&place](Load quantity) {
      return place(quantity, kInfinity).cost < kInfinity;
    };
    most = place(1, inquiry.ceiling()).cost < inquiry.ceiling() ? largestThat(hasTime, room) : 0;
  }
  const Load strict = portions.portion(owed, most, visits, true);
  const Load loose = mayFallShort ? portions.largest(owed, most, visits, true) : strict;
  offer.portion = strict > 0 ? strict : loose;
  if (offer.portion == 0 || (offer.route != kNewRoute && offer.portion < leastPortion(owed))) {
    return room;
  }
  const double change = ledger_.changes.costOfStop(owed.location, offer.kind);
  const Placement placement = place(offer.portion, inquiry.ceiling() - change);
  if (placement.cost == kInfinity) {
    return room;
  }
  offer.leg = placement.index;
  offer.charge = placement.cost + change;
  if (strict > 0) {
    weigh(offer, 0, strict == owed.quantity, inquiry);
  }
  if (mayFallShort && strict < owed.quantity) {
    offer.portion = loose;
    weigh(offer, ledger_.omissions.price({owed.location, owed.quantity - loose}), true, inquiry);
  }
  return room;
}

/// A new route for a part is judged as if the rest went the same way.
inline void Quotes::weigh(DayOffer offer, double costOfRest, bool settlesAll, Inquiry& inquiry) {
  offer.cost = offer.charge * inquiry.share + inquiry.bias + costOfRest;
  offer.quantity = offer.portion;
  const auto portion = static_cast<double>(offer.portion);
  if (!settlesAll && offer.route != kNewRoute) {
    const DayOffer& part = inquiry.part;
    if (part.quantity == 0 ||
        offer.cost * static_cast<double>(part.quantity) < part.cost * portion) {
      inquiry.part = offer;
    }
    return;
  }
  offer.quantity = inquiry.owed.quantity;
  offer.cost *= settlesAll ? 1 : static_cast<double>(offer.quantity) / portion;
  if (offer.cost < inquiry.whole.cost) {
    inquiry.whole = offer;
  }
}

/// Prices the legs in order of their detours, for as long as one could be the cheapest.
Placement Quotes::bestLeg(int route, Kind kind, Stop stop, double ceiling) {
  const WorkingRoute& path = ledger_.plan[route];
  const int vehicle = ledger_.fleet.vehicleOf(route);
  const Vehicle& candidate = kinds_[kind];
  const Vehicle& own = ledger_.fleet[vehicle];
  const Price& price = ledger_.priceOf(vehicle);
  legDetours_.resize(
      std::max<std::size_t>(legDetours_.size(), path.stops() + 1 + WorkingRoute::kBlock));
  detours_.byLeg(timed(stop), path, legTimes() ? legTimes() + route : nullptr, legDetours_.data());
  const double change = ledger_.changeGain(vehicle, kind);
  const double service = ledger_.schedule.service(stop);
  const double least = change + Pricing::ofSameDay(own, candidate, price);
  const bool costsTime = candidate.timeCost > 0 || ledger_.problem.day.balanceCost > 0;
  float* const first = legDetours_.data() + ledger_.lockOf(route).lockedStops;
  float* const last = legDetours_.data() + path.stops() + 1;
  Trip& trip = tripInDay(route);
  Placement best;
  for (int tried = 0; tried < kLegsPriced; ++tried) {
    float* const shortest = firstLeast(first, last);
    if (*shortest == LegTimes::kNever ||
        least + leastCost(candidate, price, *shortest, service) >= std::min(ceiling, best.cost)) {
      break;
    }
    *shortest = LegTimes::kNever;
    const int leg = static_cast<int>(shortest - legDetours_.data());
    ledger_.summing.withStop(ledger_.sumsOf(route), leg, stop, trip);
    const double cost = ledger_.gain(vehicle, ledger_.pricing.price(candidate, trips_)) + change;
    best = cost < best.cost ? Placement{cost, leg} : best;
    if (best.cost < kInfinity && !costsTime) {
      break;
    }
  }
  return best;
}

inline double Quotes::leastTripCost(Location customer) {
  double& least = leastTripCosts_[customer];
  if (least < 0) {
    least = kInfinity;
    const Distances& distances = ledger_.distances;
    for (const Vehicle& kind : kinds_) {
      const double back = kind.end == kind.depot ? distances(customer, kind.depot) : 0;
      least = std::min(least, kind.distanceCost * (distances(kind.depot, customer) + back));
    }
  }
  return least;
}

/// Copies the trips of a route's vehicle, and returns the route's own for a change on trial.
inline Trip& Quotes::tripInDay(int route) {
  ledger_.copyTrips(ledger_.fleet.vehicleOf(route), trips_);
  return *std::find_if(trips_.begin(), trips_.end(),
                       [route](const Trip& trip) { return trip.route == route; });
}

Load Quotes::mostToAdd(int route, Stop more) {
  const Vehicle& kind = ledger_.fleet[ledger_.fleet.vehicleOf(route)];
  const RouteSums& sums = ledger_.sumsOf(route);
  const Load room = ledger_.cargo.mostToAdd(kind, sums.cargo, more);
  if (room == 0 || !ledger_.schedule.dependsOnQuantity(more.location)) {
    return room;
  }
  const int position = ledger_.plan[route].positionOf(more.location);
  Trip& trip = tripInDay(route);
  const auto hasTime = [this, &kind, &sums, &trip, position](Load quantity) {
    trip = ledger_.summing.withMore(sums, position, quantity);
    return ledger_.schedule.time(kind, trips_).isValid;
  };
  return hasTime(1) ? largestThat(hasTime, room) : 0;
}

}  // namespace sdvrp::anneal
