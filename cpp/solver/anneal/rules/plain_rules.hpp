#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "solver/anneal/moves/detours.hpp"
#include "solver/anneal/plan/solution.hpp"
#include "solver/anneal/plan/working_plan.hpp"
#include "solver/anneal/rules/length.hpp"
#include "solver/anneal/rules/offer.hpp"
#include "solver/anneal/rules/penalty.hpp"
#include "solver/anneal/rules/visits.hpp"
#include "solver/anneal/setting.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// The rules of the textbook problem. Its public members are all that a move may ask of any set of
/// rules, and their meaning is given here.
///
/// The search never breaks the limits on vehicles and visits. It may overload a route, make it too
/// long or take a missing road, at a price, but such a plan is never returned.
class PlainRules {
public:
  using Offer = anneal::Offer;
  /// Whether vehicles differ or make several trips, and quantity may be left out.
  static constexpr bool kIsDay = false;

  /// The distances must have a table.
  PlainRules(const Setting& setting, Random& random);

  // The plan and its worth

  [[nodiscard]] WorkingPlan& plan() { return plan_; }
  /// Starts afresh from a plan such as `repair` gives.
  void assign(const Plan& plan);
  void keep();
  void undo();
  /// With the prices of broken limits.
  [[nodiscard]] double cost() {
    update();
    return plan_.cost() + overload_.price() * static_cast<double>(plan_.overload()) +
           overlength_.price() * totals_.overlength;
  }
  /// Whether the edits since `keep` may stand at all, and cost no more than the threshold.
  [[nodiscard]] bool isWithin(double threshold) { return cost() <= threshold; }
  [[nodiscard]] Score score() {
    update();
    const bool isValid = plan_.overload() == 0 && totals_.longRoutes == 0 && !lacksRoads();
    return isValid ? Score::of(plan_.cost()) : Score{};
  }
  [[nodiscard]] bool lacksRoads() {
    update();
    return totals_.missingRoads > 0;
  }
  /// Called after each batch of iterations.
  void adaptPrices(double temperature);

  /// Vehicles have indices below this. Some may be idle.
  [[nodiscard]] int vehicles() const { return plan_.size(); }
  /// Those edited since `keep`.
  [[nodiscard]] const std::vector<int>& editedVehicles() const { return plan_.edited(); }
  /// Overwrites `trips` with a vehicle's routes. They may be empty.
  void copyDay(int vehicle, Plan& trips) const {
    trips.resize(1);
    plan_.copyRoute(vehicle, trips[0]);
  }

  // Ruin

  /// How many first stops of a route may not be touched.
  [[nodiscard]] static int lockedStops(int /*route*/) { return 0; }
  /// Whether a route may end with what follows another's cut, as far as anything but load goes.
  [[nodiscard]] static bool mayJoin(Cut /*head*/, Cut /*tail*/) { return true; }
  /// Whether a route is as good backwards.
  [[nodiscard]] bool mayReverse(int /*route*/) const { return distances_.isSymmetric(); }
  /// The most that a route could carry.
  [[nodiscard]] Load mostLoad(int /*route*/) const { return problem_.capacity; }

  // Quantities

  [[nodiscard]] const VisitRule& visits() const { return visits_; }
  /// The most that a route could take on top of its load, without shifting any.
  [[nodiscard]] Load mostRoom(int route) const { return plan_.room(route); }
  /// The least `mostRoom` with which a route might take part in a delivery that wants `needed`.
  [[nodiscard]] Load leastRoom(Stop owed, Load needed, double allowance) const {
    const auto excess = static_cast<double>(owed.quantity - needed + 1);
    return overload_.price() * excess < allowance ? std::numeric_limits<Load>::min() : needed;
  }
  /// How much of a stop may move to the customer's other stops.
  [[nodiscard]] Load movable(int route, int position) const {
    return visits_.movable(plan_[route].location(position), plan_[route].quantity(position));
  }
  /// How much to ask for, of what is `movable`, to gain `wanted` room.
  [[nodiscard]] static Load toShift(Location /*customer*/, Load wanted) { return wanted; }
  /// How much of a quantity a route's stop may gain, given that the route has the room.
  [[nodiscard]] static Load mostToShift(int /*route*/, Stop stop) { return stop.quantity; }
  /// How much of what is owed a route's stop may gain, given the route's room.
  [[nodiscard]] Load mostToAdd(int /*route*/, Stop owed, Load room) const {
    return visits_.portion(owed.location, owed.quantity, room, plan_.visitCount(owed.location),
                           false);
  }
  /// How much of what is owed a new stop may leave, given its room and nothing else.
  [[nodiscard]] Load mostToLeave(Stop owed, Load room) const {
    return visits_.portion(owed.location, owed.quantity, room, plan_.visitCount(owed.location) + 1,
                           true);
  }
  /// The least quantity with which a route may pass through a customer.
  [[nodiscard]] Load token(Location customer) const { return visits_.smallestStop(customer); }

  // Insertion

  /// Draws an order for some deliveries: the lower its key, the sooner one is made.
  void drawKeys(const std::vector<Stop>& owed, std::vector<float>& keys);
  /// The most by which the cost may fall when a customer gets what it is owed.
  [[nodiscard]] static double refund(Location /*customer*/) { return 0; }
  /// Sets each bound to the least detour to the customer; infinite if the route cannot go there.
  /// It may strike routes off the list, and returns how many are left.
  [[nodiscard]] int findDetours(Stop owed, Bounds bounds) const {
    detours_.least(owed.location, plan_.routes(), bounds.routes, bounds.count, bounds.costs);
    return bounds.count;
  }
  /// Turns detours into costs.
  void addCharges(Stop owed, Bounds bounds) {
    update();
    for (int index = 0; index < bounds.count && chargesStops_; ++index) {
      const double length = length_.binds() ? measures_[bounds.routes[index]].length : 0;
      bounds.costs[index] =
          static_cast<float>(costOfStop(owed.location, bounds.costs[index], length) - hiddenCost_);
    }
  }
  /// A way to settle all that is owed, found without asking any route for a quote.
  [[nodiscard]] Offer quickOffer(Stop owed, const Manner& manner, Bounds bounds,
                                 double allowance) const;
  /// Given a route's bound and the room that it could have, returns the part that it would take, if
  /// not all. If it can take all for less than `whole`, that offer becomes `whole`.
  [[nodiscard]] Offer quote(Bound bound, Stop owed, Load room, double /*allowance*/,
                            Offer& whole) const {
    bound.cost += hiddenCost_;
    const Load excess = owed.quantity - std::max<Load>(room, 0);
    const double costOfAll =
        bound.cost + (excess > 0 ? overload_.price() * static_cast<double>(excess) : 0);
    if (costOfAll < whole.cost) {
      whole = {costOfAll, owed.quantity, bound.route};
    }
    return {bound.cost, mostToLeave(owed, room) * static_cast<Load>(excess > 0), bound.route};
  }
  /// Lets a new route that `quickOffer` did not weigh become `whole`.
  static void quoteNewRoutes(Stop /*owed*/, const Manner& /*manner*/, double /*allowance*/,
                             Offer& /*whole*/) {}
  /// Makes an offer ready to be taken: it then has a route and its real quantity and cost.
  void commit(Stop owed, Offer& offer) {
    if (offer.route == kNewRoute) {
      const int visits = plan_.visitCount(owed.location) + 1;
      offer = {tripCost(owed.location), visits_.truckload(owed.location, owed.quantity, visits),
               plan_.emptyRoute()};
    }
  }
  /// Where an offer's stop goes.
  [[nodiscard]] int legOf(Location customer, const Offer& offer) const {
    return detours_.bestLeg(customer, plan_[offer.route]);
  }
  /// Whether a stop may be added to a route by a move that asks for no quote. An empty route gets a
  /// vehicle for it.
  [[nodiscard]] bool openForStop(int route) const {
    return plan_[route].stops() > 0 || plan_.usedRoutes() < problem_.maxVehicles;
  }

private:
  struct Measure {
    double length = 0;
    int missingRoads = 0;
  };
  struct Totals {
    double overlength = 0;
    int longRoutes = 0;
    int missingRoads = 0;
  };

  void update() {
    if (!plan_.stale().empty()) {
      measureStaleRoutes();
    }
  }
  void measureStaleRoutes();
  [[nodiscard]] Measure measure(int route) const;

  /// The cost of a new stop that adds `detour` to a route of the given length.
  [[nodiscard]] double costOfStop(Location customer, double detour, double length) const {
    const double cost = detour + problem_.stopCost;
    return length_.binds()
               ? cost + overlength_.price() * length_.addedExcess(customer, detour, length)
               : cost;
  }
  [[nodiscard]] double tripCost(Location customer) const {
    const double distance =
        distances_.rowTo(customer)[kDepot] + distances_.rowFrom(customer)[kDepot];
    return costOfStop(customer, distance, 0) + problem_.vehicleCost;
  }

  const Problem& problem_;
  const Distances& distances_;
  Random& random_;
  VisitRule visits_;
  LengthRule length_;
  /// Whether a stop can cost more than its detour.
  bool chargesStops_;
  /// The part of a huge `stopCost` that bounds leave out, or it would drown their detours.
  double hiddenCost_;
  /// A member, because Clang turns a local table into a branch that cannot be predicted.
  std::array<double, 2> unlessItFits_{kInfinity, hiddenCost_};
  WorkingPlan plan_;
  Detours detours_;
  Penalty overload_;
  Penalty overlength_;

  /// By route. Known only when there is a limit on length, or a road is missing.
  std::vector<Measure> measures_;
  Totals totals_;
  Totals keptTotals_;
  /// What `undo` writes back, last first.
  std::vector<std::pair<int, Measure>> replaced_;
};

// The loop counts and selects by arithmetic: its tests go either way at random, and a mispredicted
// branch costs more than all the rest of a pass.
inline Offer PlainRules::quickOffer(Stop owed, const Manner& manner, Bounds bounds,
                                    double /*allowance*/) const {
  Offer whole{kInfinity, owed.quantity, kNewRoute};
  if (plan_.usedRoutes() < problem_.maxVehicles) {
    const auto trips = static_cast<double>(visits_.truckloads(owed.quantity));
    whole.cost = tripCost(owed.location) * trips * manner.tripShare;
  }
  for (int index = 0; index < bounds.count; ++index) {
    const int route = bounds.routes[index];
    const double cost =
        bounds.costs[index] + unlessItFits_[plan_.room(route) >= owed.quantity ? 1 : 0];
    whole.route += (route - whole.route) * static_cast<int>(cost < whole.cost);
    whole.cost = std::min(whole.cost, cost);
  }
  const double overload = overload_.price() * static_cast<double>(owed.quantity);
  if (overload < whole.cost && !plan_.visits(owed.location).empty()) {
    return {overload, owed.quantity, plan_.visits(owed.location).front()};
  }
  return whole;
}

inline void PlainRules::keep() {
  update();
  plan_.keep();
  keptTotals_ = totals_;
  replaced_.clear();
}

inline void PlainRules::undo() {
  plan_.undo();
  totals_ = keptTotals_;
  for (; !replaced_.empty(); replaced_.pop_back()) {
    measures_[replaced_.back().first] = replaced_.back().second;
  }
}

}  // namespace sdvrp::anneal
