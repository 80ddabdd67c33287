#include "solver/anneal/moves/vehicle_moves.hpp"

#include <algorithm>

#include "solver/anneal/day_tuning.hpp"

namespace sdvrp::anneal {

VehicleMoves::VehicleMoves(DayRules& rules, Random& random)
    : ledger_(rules.ledger()),
      plan_(ledger_.plan),
      fleet_(ledger_.fleet),
      random_(random),
      kinds_(ledger_.problem.day.vehicles),
      hasReloads_(ledger_.problem.day.hasReloads()) {}

void VehicleMoves::disturb() {
  if (kinds_.size() > 1 && random_.chance(kKindMoveChance)) {
    const int route = anyEditedRoute();
    if (route >= 0 && fleet_.hasSpareKinds() && random_.below(2) == 0) {
      changeKind(route);
    } else if (route >= 0) {
      swapKinds(route, random_.below(2) == 0 ? anyEditedRoute() : random_.below(plan_.size()));
    }
  } else if (hasReloads_ && random_.chance(kTripMoveChance)) {
    const int route = anyEditedRoute();
    if (route >= 0 && random_.below(2) == 0) {
      moveTrip(route);
    } else if (route >= 0) {
      swapTrips(route, random_.below(2) == 0 ? anyEditedRoute() : random_.below(plan_.size()));
    }
  } else if (random_.chance(kEarlyRefitChance)) {
    refit();
  }
}

/// One that has stops and no lock, or -1.
int VehicleMoves::anyEditedRoute() {
  ledger_.update();
  const std::vector<int>& edited = plan_.edited();
  const int route = edited.empty() ? -1 : edited[random_.below(static_cast<int>(edited.size()))];
  return route >= 0 && plan_[route].stops() > 0 && ledger_.lockOf(route).pinnedStops < 0 ? route
                                                                                         : -1;
}

void VehicleMoves::changeKind(int route) {
  const int vehicle = fleet_.vehicleOf(route);
  const Kind kind = random_.below(static_cast<int>(kinds_.size()));
  if (fleet_.isSpare(kind) && fleet_[vehicle].lock.empty()) {
    fleet_.changeKind(vehicle, kind);
  }
}

void VehicleMoves::swapKinds(int route, int other) {
  if (other < 0 || plan_[other].stops() == 0) {
    return;
  }
  const int first = fleet_.vehicleOf(route);
  const int second = fleet_.vehicleOf(other);
  const Kind kind = fleet_.kindOf(first);
  if (kind != fleet_.kindOf(second) && fleet_[first].lock.empty() && fleet_[second].lock.empty()) {
    fleet_.changeKind(first, fleet_.kindOf(second));
    fleet_.changeKind(second, kind);
  }
}

/// To wherever else it costs least, in some vehicle's day or in a day of its own.
void VehicleMoves::moveTrip(int route) {
  const int owner = fleet_.vehicleOf(route);
  const Trip moved = ledger_.sumsOf(route).trip;
  double least = kInfinity;
  std::pair<int, int> best{kNoVehicle, 0};
  const int first = random_.below(fleet_.size());
  for (int asked = 0; asked < std::min(fleet_.size(), kVehiclesAsked); ++asked) {
    const int vehicle = (first + asked) % fleet_.size();
    const Vehicle& kind = fleet_[vehicle];
    const int count = static_cast<int>(fleet_.routesOf(vehicle).size());
    if (vehicle == owner || count == 0 || count >= kind.maxTrips || !ledger_.carries(kind, route)) {
      continue;
    }
    const auto [cost, trip] = ledger_.bestSlot(vehicle, moved, random_);
    if (cost < least) {
      least = cost;
      best = {vehicle, trip};
    }
  }
  const Kind kind =
      random_.below(2) == 0 ? fleet_.kindOf(owner) : random_.below(static_cast<int>(kinds_.size()));
  if (least < kInfinity) {
    fleet_.release(route);
    fleet_.assign(route, best.first, best.second);
  } else if (fleet_.routesOf(owner).size() > 1 && fleet_.mayGrow() && fleet_.isSpare(kind)) {
    fleet_.release(route);
    fleet_.assign(route, fleet_.hire(kind), 0);
  }
}

void VehicleMoves::swapTrips(int route, int other) {
  if (other >= 0 && other != route && plan_[other].stops() > 0 &&
      ledger_.lockOf(other).pinnedStops < 0) {
    fleet_.exchange(route, other);
  }
}

void VehicleMoves::divide(Cut cut) {
  ledger_.update();
  const int tail = plan_[cut.route].stops() - cut.leg;
  if (cut.leg == 0 || tail <= 0) {
    return;
  }
  const int owner = fleet_.vehicleOf(cut.route);
  const std::vector<int>& routes = fleet_.routesOf(owner);
  const Kind kind = fleet_.isSpare(fleet_.kindOf(owner))
                        ? fleet_.kindOf(owner)
                        : random_.below(static_cast<int>(kinds_.size()));
  const bool mayHire = fleet_.mayGrow() && fleet_.isSpare(kind);
  const bool reloads = static_cast<int>(routes.size()) < fleet_[owner].maxTrips &&
                       (!mayHire || random_.below(2) == 0);
  if (!reloads && !mayHire) {
    return;
  }
  const auto next =
      static_cast<int>(std::find(routes.begin(), routes.end(), cut.route) - routes.begin()) + 1;
  plan_.copyRoute(cut.route, stops_);
  plan_.erase(cut.route, cut.leg + 1, tail);
  const int route = plan_.emptyRoute();
  fleet_.assign(route, reloads ? owner : fleet_.hire(kind), reloads ? next : 0);
  append(route, cut.leg);
  refit();
}

/// Appends `stops_` to a route, from the given index on.
void VehicleMoves::append(int route, int first) {
  for (auto stop = stops_.begin() + first; stop != stops_.end(); ++stop) {
    plan_.insert(route, plan_[route].stops(), *stop);
  }
}

void VehicleMoves::refit() {
  ledger_.update();
  for (std::size_t index = 0, count = fleet_.edited().size(); index < count && kinds_.size() > 1;
       ++index) {
    refit(fleet_.edited()[index]);
  }
}

void VehicleMoves::refit(int vehicle) {
  ledger_.update();
  const std::vector<int>& routes = fleet_.routesOf(vehicle);
  if (routes.empty() || !fleet_.hasSpareKinds() || !fleet_[vehicle].lock.empty()) {
    return;
  }
  const Vehicle& own = fleet_[vehicle];
  const Price& price = ledger_.priceOf(vehicle);
  const auto isOverloaded = [this](int route) { return plan_.room(route) < 0; };
  double least =
      price.isValid && std::none_of(routes.begin(), routes.end(), isOverloaded) ? 0 : kInfinity;
  Kind best = fleet_.kindOf(vehicle);
  ledger_.copyTrips(vehicle, trips_);
  fleet_.forSpareKinds(random_, [this, vehicle, &own, &price, &routes, &least, &best](Kind kind) {
    const Vehicle& other = kinds_[kind];
    const bool keepsWay =
        other.depot == own.depot && other.end == own.end && !ledger_.changes.binds();
    if (&other == &own || (keepsWay && Pricing::ofSameDay(own, other, price) >= least)) {
      return;
    }
    const auto isCarried = [this, &other](int route) { return ledger_.carries(other, route); };
    if (std::all_of(routes.begin(), routes.end(), isCarried)) {
      const double gain = ledger_.gain(vehicle, ledger_.pricing.price(other, trips_)) +
                          ledger_.changeGain(vehicle, kind);
      best = gain < least ? kind : best;
      least = std::min(least, gain);
    }
  });
  if (best != fleet_.kindOf(vehicle)) {
    fleet_.changeKind(vehicle, best);
  }
}

/// Reverses the stops between the customer and another, or moves a string from the one to the
/// other.
bool VehicleMoves::reorderLoaded(Location customer) {
  const std::vector<int>& visits = plan_.visits(customer);
  const int route = visits.empty() ? -1 : visits[random_.below(static_cast<int>(visits.size()))];
  if (route < 0 || !ledger_.lockOf(route).isSealed) {
    return false;
  }
  const int pinned = ledger_.lockOf(route).pinnedStops;
  const int free = plan_[route].stops() - pinned;
  if (free < 2) {
    return false;
  }
  plan_.copyRoute(route, stops_);
  do {
    const int one = pinned + random_.below(free);
    const int other = pinned + random_.below(free);
    const auto first = stops_.begin() + std::min(one, other);
    const auto last = stops_.begin() + std::max(one, other) + 1;
    const int length = std::min(1 + random_.below(3), static_cast<int>(last - first));
    if (random_.below(3) == 0) {
      std::reverse(first, last);
    } else {
      std::rotate(first, one < other ? first + length : last - length, last);
    }
  } while (random_.below(4) == 0);
  plan_.erase(route, pinned + 1, free);
  append(route, pinned);
  return true;
}

std::optional<VehicleMoves::Place> VehicleMoves::culprit(int vehicle) {
  ledger_.update();
  const std::vector<int>& routes = fleet_.routesOf(vehicle);
  for (const int route : routes) {
    if (!ledger_.carries(fleet_[vehicle], route)) {
      return unfitStop(route);
    }
  }
  if (ledger_.priceOf(vehicle).isValid) {
    return {};
  }
  for (const int route : routes) {
    if (const auto late = lateStop(route)) {
      return late;
    }
  }
  const int route = routes.back();
  const int stops = plan_[route].stops();
  return stops > ledger_.lockOf(route).lockedStops ? std::optional(Place{route, stops})
                                                   : std::nullopt;
}

/// One that the vehicle cannot serve at all, or else any.
std::optional<VehicleMoves::Place> VehicleMoves::unfitStop(int route) {
  const WorkingRoute& path = plan_[route];
  const int locked = ledger_.lockOf(route).lockedStops;
  for (int position = locked + 1; position <= path.stops(); ++position) {
    if (!ledger_.cargo.serves(fleet_[fleet_.vehicleOf(route)], path.location(position))) {
      return Place{route, position};
    }
  }
  if (path.stops() == locked) {
    return {};
  }
  return Place{route, locked + 1 + random_.below(path.stops() - locked)};
}

/// The first whose window the vehicle misses.
std::optional<VehicleMoves::Place> VehicleMoves::lateStop(int route) const {
  const ScheduleRule& schedule = ledger_.schedule;
  const WorkingRoute& path = plan_[route];
  for (int position = ledger_.lockOf(route).lockedStops + 1;
       position <= path.stops() && schedule.hasTimeBounds(); ++position) {
    const double departure = schedule.origin() + ledger_.legTimes()[route].departures[position - 1];
    const double leg = schedule.leg(path.location(position - 1), path.location(position));
    if (departure + leg > schedule.window(path.location(position)).close) {
      return Place{route, position};
    }
  }
  return {};
}

}  // namespace sdvrp::anneal
