#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "solver/anneal/plan/solution.hpp"
#include "solver/anneal/rules/day/ledger.hpp"
#include "solver/anneal/rules/day/quotes.hpp"
#include "solver/anneal/rules/offer.hpp"
#include "solver/anneal/setting.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// The rules of a delivery day. `PlainRules` gives the meaning of the members that both have.
///
/// No plan that breaks a limit is kept. The search finds its way to a full plan by leaving quantity
/// out, or by taking a missing road, at a price.
class DayRules {
public:
  using Offer = DayOffer;
  static constexpr bool kIsDay = true;

  DayRules(const Setting& setting, Random& random);

  [[nodiscard]] static Score scoreOf(const Setting& setting, const Plan& plan);

  // The plan and its worth

  [[nodiscard]] WorkingPlan& plan() { return ledger_.plan; }
  void assign(const Plan& plan) { ledger_.assign(plan); }
  void keep() { ledger_.keep(); }
  void undo() { ledger_.undo(); }
  [[nodiscard]] double cost() {
    ledger_.update();
    return ledger_.cost() + ledger_.changeCost() + ledger_.omissions.penalty();
  }
  [[nodiscard]] bool isWithin(double threshold);
  [[nodiscard]] Score score();
  [[nodiscard]] bool lacksRoads() {
    ledger_.update();
    return ledger_.lacksRoads();
  }
  void adaptPrices(double temperature) {
    ledger_.omissions.adaptPrices(temperature, ledger_.lacksRoads());
  }

  [[nodiscard]] int vehicles() const { return ledger_.fleet.size(); }
  [[nodiscard]] const std::vector<int>& editedVehicles();
  void copyDay(int vehicle, Plan& trips) const;

  // Ruin

  [[nodiscard]] int lockedStops(int route) const { return ledger_.lockOf(route).lockedStops; }
  [[nodiscard]] bool mayJoin(Cut head, Cut tail);
  [[nodiscard]] bool mayReverse(int route) const {
    return ledger_.distances.isSymmetric() && !ledger_.schedule.hasTimeBounds() &&
           lockedStops(route) == 0 && ledger_.plan[route].stops() > 0;
  }
  [[nodiscard]] Load mostLoad(int route) const {
    return mostRoom(route) + ledger_.plan.load(route);
  }

  // Quantities

  [[nodiscard]] const VisitRule& visits() const { return ledger_.portions.visits(); }
  [[nodiscard]] Load mostRoom(int route) const {
    const WorkingPlan& plan = ledger_.plan;
    return quotes_.mayGrow(route) ? ledger_.problem.capacity - plan.load(route) : plan.room(route);
  }
  [[nodiscard]] Load leastRoom(Stop owed, Load needed, double /*allowance*/) const {
    return ledger_.omissions.mayFallShort(owed.location)
               ? 1
               : std::max(needed, quotes_.leastPortion(owed));
  }
  [[nodiscard]] Load movable(int route, int position) const {
    const WorkingRoute& path = ledger_.plan[route];
    return position > lockedStops(route)
               ? visits().movable(path.location(position), path.quantity(position))
               : 0;
  }
  [[nodiscard]] Load toShift(Location customer, Load wanted) const {
    return ledger_.portions.lotsCovering(customer, wanted);
  }
  [[nodiscard]] Load mostToShift(int route, Stop stop) {
    return ledger_.portions.lotsWithin(stop.location, mostToGain(route, stop));
  }
  [[nodiscard]] Load mostToAdd(int route, Stop owed, Load room);
  [[nodiscard]] Load mostToLeave(Stop owed, Load room) const {
    return ledger_.portions.portion(owed, room, ledger_.plan.visitCount(owed.location), true);
  }
  [[nodiscard]] Load token(Location customer) const {
    return ledger_.portions.lotsCovering(customer, visits().smallestStop(customer));
  }

  // Insertion

  void drawKeys(const std::vector<Stop>& owed, std::vector<float>& keys);
  [[nodiscard]] double refund(Location customer) const {
    return ledger_.changes.binds() ? ledger_.changes.refund(customer) : 0;
  }
  [[nodiscard]] int findDetours(Stop owed, Bounds bounds) {
    ledger_.update();
    return quotes_.findDetours(owed, bounds);
  }
  void addCharges(Stop owed, Bounds bounds) { quotes_.addCharges(owed, bounds); }
  /// The offer to leave the quantity out.
  [[nodiscard]] Offer quickOffer(Stop owed, const Manner& manner, Bounds bounds, double allowance);
  [[nodiscard]] Offer quote(Bound bound, Stop owed, Load room, double allowance, Offer& whole) {
    // A route can lose its stops after it was listed, when an order is dropped.
    return ledger_.plan[bound.route].stops() > 0
               ? quotes_.onRoute(bound.route, owed, room, allowance, whole)
               : Offer{};
  }
  void quoteNewRoutes(Stop owed, const Manner& manner, double allowance, Offer& whole) {
    quotes_.onNewRoutes(owed, manner, allowance, whole);
  }
  void commit(Stop owed, Offer& offer);
  [[nodiscard]] static int legOf(Location /*customer*/, const Offer& offer) { return offer.leg; }
  [[nodiscard]] bool openForStop(int route);

  // What only the moves of a day ask

  /// Up to date.
  [[nodiscard]] Ledger& ledger() {
    ledger_.update();
    return ledger_;
  }
  /// Takes an offer to leave quantity out. Returns false for any other.
  bool leaveOut(Stop owed, Offer& offer);
  [[nodiscard]] Load leftOut(Location customer) const { return ledger_.omissions.of(customer); }
  /// Returns what is left out of an order, which from now on is owed instead.
  Load reclaim(Location customer) {
    const Load quantity = ledger_.omissions.of(customer);
    if (quantity > 0) {
      ledger_.omissions.set(customer, 0);
    }
    return quantity;
  }
  /// A required order that is or just was short; the depot if there is none.
  [[nodiscard]] Location anyShortOrder();
  /// The distance from the nearest depot.
  [[nodiscard]] float remoteness(Location customer) const { return remoteness_[customer]; }
  /// Draws how the deliveries after a ruin are made.
  void vary(Manner& manner);

private:
  enum class Ordering : std::uint8_t {
    Random,
    Largest,
    Farthest,
    Nearest,
    Narrowest,
    Earliest,
    Latest
  };

  [[nodiscard]] Load mostToGain(int route, Stop stop);
  [[nodiscard]] double keyOf(Ordering ordering, Stop owed) const;

  Random& random_;
  Ledger ledger_;
  Quotes quotes_;
  /// The least part of an order that is mostly worth a stop of its own.
  Load leastPart_ = 1;
  std::vector<int> editedVehicles_;
  /// By location.
  std::vector<float> remoteness_;
};

}  // namespace sdvrp::anneal
