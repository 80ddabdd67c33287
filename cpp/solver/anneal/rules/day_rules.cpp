#include "solver/anneal/rules/day_rules.hpp"

#include <array>
#include <limits>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

DayRules::DayRules(const Setting& setting, Random& random)
    : random_(random), ledger_(setting), quotes_(setting, ledger_, random) {
  const Problem& problem = setting.problem;
  Load smallest = problem.capacity;
  for (const Vehicle& kind : problem.day.vehicles) {
    smallest = std::min(smallest, kind.capacity);
  }
  leastPart_ = 1 + static_cast<Load>(kSliverShare * static_cast<double>(smallest));
  remoteness_.reserve(problem.size());
  for (Location customer = 0; customer < problem.size(); ++customer) {
    float nearest = setting.distances(kDepot, customer);
    for (Location depot = problem.size(); depot < problem.locations(); ++depot) {
      nearest = std::min(nearest, setting.distances(depot, customer));
    }
    remoteness_.push_back(nearest);
  }
}

Score DayRules::scoreOf(const Setting& setting, const Plan& plan) {
  Random random(0);
  DayRules rules(setting, random);
  rules.assign(plan);
  return rules.score();
}

/// Only a lock can leave a broken day in a plan, and then whatever mends it is taken.
bool DayRules::isWithin(double threshold) {
  const bool isCheapEnough = cost() <= threshold;
  const int mended = ledger_.keptBrokenDays() - ledger_.brokenDays();
  return ledger_.plan.overload() == 0 && (mended > 0 || (mended == 0 && isCheapEnough));
}

Score DayRules::score() {
  if (lacksRoads() || ledger_.brokenDays() > 0 || ledger_.plan.overload() > 0) {
    return {};
  }
  const Load shortfall = ledger_.omissions.shortfall();
  const bool isAcceptable = shortfall == 0 || ledger_.problem.day.isBestEffort;
  return {ledger_.cost() + ledger_.changeCost(), shortfall,
          isAcceptable ? ledger_.cost() : kInfinity};
}

/// The fleet does not hear of a route whose quantities alone have changed.
const std::vector<int>& DayRules::editedVehicles() {
  editedVehicles_ = ledger().fleet.edited();
  for (const int route : ledger_.plan.edited()) {
    if (const int vehicle = ledger_.fleet.vehicleOf(route); vehicle != kNoVehicle) {
      editedVehicles_.push_back(vehicle);
    }
  }
  return editedVehicles_;
}

void DayRules::copyDay(int vehicle, Plan& trips) const {
  const std::vector<int>& routes = ledger_.fleet.routesOf(vehicle);
  trips.resize(routes.size());
  for (int trip = 0; trip < static_cast<int>(routes.size()); ++trip) {
    ledger_.plan.copyRoute(routes[trip], trips[trip]);
    trips[trip].kind = ledger_.fleet.kindOf(vehicle);
    trips[trip].trip = trip;
  }
}

bool DayRules::mayJoin(Cut head, Cut tail) {
  const WorkingPlan& plan = ledger().plan;
  if (plan[head.route].stops() == 0 || plan[tail.route].stops() == 0) {
    return false;
  }
  // A customer who is in both would have its stops merged.
  for (int position = 1; position <= lockedStops(head.route); ++position) {
    if (plan.isVisited(plan[head.route].location(position), tail.route)) {
      return false;
    }
  }
  if (!ledger_.schedule.binds()) {
    return true;
  }
  const LegTimes* times = ledger_.legTimes();
  const double leg = ledger_.distances.travelTime(plan[head.route].location(head.leg),
                                                  plan[tail.route].location(tail.leg + 1));
  return times[head.route].departures[head.leg] + leg <= times[tail.route].deadlines[tail.leg];
}

Load DayRules::mostToGain(int route, Stop stop) {
  const int locked = lockedStops(route);
  if (stop.quantity <= 0 ||
      (locked > 0 && ledger_.plan[route].positionOf(stop.location) <= locked)) {
    return 0;
  }
  if (!ledger_.cargo.dependsOnQuantity() && !ledger_.schedule.dependsOnQuantity()) {
    return stop.quantity;
  }
  ledger_.update();
  return quotes_.mostToAdd(route, stop);
}

Load DayRules::mostToAdd(int route, Stop owed, Load room) {
  room = mostToGain(route, {owed.location, std::min(room, owed.quantity)});
  const int visits = ledger_.plan.visitCount(owed.location);
  const Load portion = ledger_.portions.portion(owed, room, visits, false);
  return portion == 0 && ledger_.omissions.mayFallShort(owed.location)
             ? ledger_.portions.largest(owed, room, visits, false)
             : portion;
}

DayOffer DayRules::quickOffer(Stop owed, const Manner& manner, Bounds /*bounds*/,
                              double allowance) {
  ledger_.update();
  Offer offer;
  offer.route = kLeftOut;
  offer.quantity = owed.quantity;
  offer.charge = ledger_.omissions.price(owed) + refund(owed.location);
  const double weight = ledger_.omissions.isRequired(owed.location) ? 1 : manner.dropWeight;
  offer.cost = std::min(offer.charge * weight, std::max(offer.charge, allowance));
  return offer;
}

bool DayRules::leaveOut(Stop owed, Offer& offer) {
  if (offer.route != kLeftOut) {
    return false;
  }
  const Location customer = owed.location;
  offer.cost = offer.charge;
  if (!ledger_.omissions.isAllOrNothing(customer)) {
    ledger_.omissions.set(customer, ledger_.omissions.of(customer) + owed.quantity);
    return true;
  }
  WorkingPlan& plan = ledger_.plan;
  while (!plan.visits(customer).empty()) {
    const int route = plan.visits(customer).back();
    plan.erase(route, plan[route].positionOf(customer), 1);
  }
  ledger_.omissions.set(customer, ledger_.problem.demands[customer]);
  return true;
}

void DayRules::commit(Stop /*owed*/, Offer& offer) {
  Fleet& fleet = ledger_.fleet;
  offer.quantity = offer.portion;
  offer.cost = offer.charge;
  if (offer.route == kNewRoute) {
    offer.route = ledger_.plan.emptyRoute();
    fleet.assign(offer.route, offer.vehicle == kNoVehicle ? fleet.hire(offer.kind) : offer.vehicle,
                 offer.leg);
    offer.leg = 0;
  } else if (offer.kind != fleet.kindOf(fleet.vehicleOf(offer.route))) {
    fleet.changeKind(fleet.vehicleOf(offer.route), offer.kind);
  }
}

bool DayRules::openForStop(int route) {
  Fleet& fleet = ledger().fleet;
  if (ledger_.plan[route].stops() > 0) {
    return !ledger_.lockOf(route).isSealed;
  }
  const int kinds = static_cast<int>(ledger_.problem.day.vehicles.size());
  const int drawn = random_.below(kinds + fleet.size());
  if (drawn < kinds) {
    const bool isSpare = fleet.mayGrow() && fleet.isSpare(drawn);
    if (isSpare) {
      fleet.assign(route, fleet.hire(drawn), 0);
    }
    return isSpare;
  }
  const int vehicle = drawn - kinds;
  const int trips = static_cast<int>(fleet.routesOf(vehicle).size());
  if (trips == 0 || trips >= fleet[vehicle].maxTrips) {
    return false;
  }
  const int held = RouteLock::tripsHeldBy(fleet[vehicle].lock);
  fleet.assign(route, vehicle, held + random_.below(trips - held + 1));
  return true;
}

Location DayRules::anyShortOrder() {
  const std::vector<Location>& orders = ledger_.omissions.shortOrders();
  return orders.empty() ? kDepot : orders[random_.below(static_cast<int>(orders.size()))];
}

void DayRules::vary(Manner& manner) {
  const bool isShort = !ledger_.omissions.shortOrders().empty();
  const double chance = ledger_.distances.hasTable() ? (isShort ? kShortFarChance : kFarChance)
                                                     : kLargeFarTimes / ledger_.plan.size();
  manner.looksFar = random_.chance(chance);
  if (ledger_.omissions.hasOptionalOrders() && random_.chance(kEagerChance)) {
    manner.dropWeight = kMostEagerness * random_.unit();
  }
  quotes_.setLeastPart(isShort || random_.chance(kSliverChance) ? 1 : leastPart_);
  const bool opens = random_.chance(manner.tripShare < 1 ? kReopenChance : kOpenChance);
  manner.tripShare = opens ? kDayReopenShare * (1 - random_.unit()) : 1;
}

void DayRules::drawKeys(const std::vector<Stop>& owed, std::vector<float>& keys) {
  const double byTime = ledger_.schedule.hasTimeBounds() ? 1 : 0;
  const std::array<double, 7> weights{kByChance,
                                      kByLargest,
                                      kByFarthest,
                                      kByNearest,
                                      byTime * kByNarrowest,
                                      byTime * kByEarliest,
                                      byTime * kByLatest};
  double drawn = 0;
  for (const double weight : weights) {
    drawn += weight;
  }
  drawn *= random_.unit();
  std::size_t ordering = 0;
  for (; ordering + 1 < weights.size() && drawn >= weights[ordering]; ++ordering) {
    drawn -= weights[ordering];
  }
  const bool shortGoFirst = random_.below(2) == 0;
  for (std::size_t index = 0; index < owed.size(); ++index) {
    const double noise = 1 + kOrderNoise * random_.unit();
    keys[index] = static_cast<float>(noise * keyOf(static_cast<Ordering>(ordering), owed[index]));
    if (shortGoFirst && ledger_.omissions.wasShort(owed[index].location)) {
      keys[index] = static_cast<float>(-noise) * std::numeric_limits<float>::max() / 2;
    }
  }
}

double DayRules::keyOf(Ordering ordering, Stop owed) const {
  const ScheduleRule& schedule = ledger_.schedule;
  const auto sinceOrigin = [&schedule](double time) {
    constexpr double kEndOfTime = 1e30;
    return std::clamp(time - schedule.origin(), -kEndOfTime, kEndOfTime);
  };
  const Window window = schedule.window(owed.location);
  switch (ordering) {
    case Ordering::Largest:
      return -static_cast<double>(owed.quantity);
    case Ordering::Farthest:
      return -remoteness_[owed.location];
    case Ordering::Nearest:
      return remoteness_[owed.location];
    case Ordering::Narrowest:
      return sinceOrigin(window.close) - sinceOrigin(window.open);
    case Ordering::Earliest:
      return sinceOrigin(window.open);
    case Ordering::Latest:
      return -sinceOrigin(window.close);
    case Ordering::Random:
      break;
  }
  return 1;
}

}  // namespace sdvrp::anneal
