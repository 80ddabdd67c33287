#pragma once

#include <vector>

#include "solver/anneal/moves/timed_detours.hpp"
#include "solver/anneal/rules/day/ledger.hpp"
#include "solver/anneal/rules/offer.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// In place of a route's index: the quantity stays undelivered.
constexpr int kLeftOut = -2;

/// In a day an offer also says where in the route, and on which vehicle.
struct DayOffer : Offer {
  /// The kind that the route's vehicle is or becomes.
  Kind kind = 0;
  /// For a new route: its vehicle, unless that is new too.
  int vehicle = kNoVehicle;
  /// The leg for the stop, or for a new route the index of its trip.
  int leg = 0;
  /// What the stop leaves, and what that costs. The offer's own figures are those that it is judged
  /// by, and may count the rest of the delivery as well.
  Load portion = 0;
  double charge = 0;
};

/// Says what a delivery would cost on a route, a larger vehicle or a new trip. The ledger must be
/// up to date.
class Quotes {
public:
  Quotes(const Setting& setting, Ledger& ledger, Random& random);

  /// Only an edited route is priced on larger vehicles: for the others that seldom pays.
  [[nodiscard]] bool mayGrow(int route) const {
    return kinds_.size() > 1 && ledger_.fleet.hasSpareKinds() && ledger_.plan.isEdited(route);
  }
  /// From now on no route is asked for a part of a delivery that is smaller than this.
  void setLeastPart(Load quantity) { sliver_ = quantity; }
  [[nodiscard]] Load leastPortion(Stop owed) const {
    return ledger_.omissions.mayFallShort(owed.location) ? 1 : std::min(owed.quantity, sliver_);
  }
  [[nodiscard]] int findDetours(Stop owed, Bounds bounds);
  void addCharges(Stop owed, Bounds bounds);
  /// Only offers below `limit` are sought.
  [[nodiscard]] DayOffer onRoute(int route, Stop owed, Load room, double limit, DayOffer& whole);
  void onNewRoutes(Stop owed, const Manner& manner, double limit, DayOffer& whole);
  /// The most of a quantity that a route has the time and cargo space to add to a stop of its own.
  [[nodiscard]] Load mostToAdd(int route, Stop more);

private:
  /// A search for one delivery's offers.
  struct Inquiry {
    Stop owed;
    double limit;
    DayOffer& whole;
    DayOffer part;
    /// A cost is judged at this share of itself, plus this bias.
    double share = 1;
    double bias = 0;

    /// The cost from which an offer is of no use.
    [[nodiscard]] double ceiling() const { return (std::min(limit, whole.cost) - bias) / share; }
  };

  [[nodiscard]] TimedStop timed(Stop owed) const;
  [[nodiscard]] const LegTimes* legTimes() const;
  Load askKind(int route, Kind kind, Load load, Inquiry& inquiry);
  void askLargerKinds(int route, Load load, Load taken, Inquiry& inquiry);
  void askNewVehicles(const Manner& manner, Inquiry& inquiry);
  void askForTrip(int vehicle, Inquiry& inquiry);
  template <typename Place>
  Load makeOffers(DayOffer offer, Load room, const Place& place, Inquiry& inquiry);
  static void weigh(DayOffer offer, double costOfRest, bool settlesAll, Inquiry& inquiry);
  [[nodiscard]] Placement bestLeg(int route, Kind kind, Stop stop, double ceiling);
  /// About the least that a stop costs a kind, in a day that has this price now.
  [[nodiscard]] double leastCost(const Vehicle& kind, const Price& price, double detour,
                                 double service) const {
    const double longer =
        std::max(service + leastPace_ * detour - (price.duration - price.work), 0.0);
    return kind.distanceCost * detour + kind.timeCost * longer + ledger_.problem.stopCost;
  }
  [[nodiscard]] double leastTripCost(Location customer);
  Trip& tripInDay(int route);

  Ledger& ledger_;
  Random& random_;
  const std::vector<Vehicle>& kinds_;
  TimedDetours detours_;
  Cargo noCargo_;
  /// Whether a stop costs every vehicle just its detour.
  bool chargesDetoursOnly_;
  double leastPace_;
  Load sliver_ = 1;
  bool hasReloads_;
  double leastVehicleCost_ = kInfinity;

  /// By route, for the customer last asked about: the least detour, and by how much noise has moved
  /// its cost.
  std::vector<float> leastDetours_;
  std::vector<float> biases_;
  /// By location, the least that driving there from a depot and on to an end costs any kind.
  /// Negative until it is needed.
  std::vector<double> leastTripCosts_;
  std::vector<float> legDetours_;
  Trips trips_;
};

}  // namespace sdvrp::anneal
