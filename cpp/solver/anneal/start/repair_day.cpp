#include "solver/anneal/start/repair_day.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/moves/insertion.hpp"
#include "solver/anneal/moves/vehicle_moves.hpp"
#include "solver/anneal/rules/day/adopt.hpp"
#include "solver/anneal/rules/day_rules.hpp"

namespace sdvrp::anneal {
namespace {

class DayRepair {
public:
  DayRepair(const Setting& setting, const Plan& routes, const Budget& budget)
      : setting_(setting),
        budget_(budget),
        rules_(setting, random_),
        insertion_(setting, rules_, random_),
        vehicles_(rules_, random_),
        isFirstPlan_(routes.empty()) {
    rules_.assign(adopt(setting.problem, routes, changed_));
    rules_.ledger().omissions.insist();
    shedBrokenDays();
  }

  /// Required orders first, and the farthest first, so that the nearer find routes that pass them.
  void deliverRest(const std::vector<Stop>& pieces) {
    std::vector<std::tuple<bool, float, Location>> order;
    for (Location customer = 1; customer < setting_.problem.size(); ++customer) {
      if (rules_.ledger().omissions.of(customer) > 0) {
        order.emplace_back(!rules_.ledger().omissions.isRequired(customer),
                           -rules_.remoteness(customer), customer);
      }
    }
    std::sort(order.begin(), order.end());
    std::vector<std::vector<Load>> cuts(pieces.empty() ? 0 : setting_.problem.size());
    for (const auto& [customer, quantity] : pieces) {
      cuts[customer].push_back(quantity);
    }
    for (const auto& [isOptional, key, customer] : order) {
      if (isOverdue()) {
        break;
      }
      const Load before = rules_.ledger().omissions.of(customer);
      if (!deliverTruckloads(customer) && !pieces.empty()) {
        deliverPieces(customer, cuts[customer]);
      }
      deliver(customer);
      const Omissions& omissions = rules_.ledger().omissions;
      if (omissions.of(customer) != before ||
          (omissions.isRequired(customer) && !omissions.mayFallShort(customer))) {
        changed_.push_back(customer);
      }
    }
  }

  [[nodiscard]] Repaired result() {
    Repaired repaired{{}, std::move(changed_)};
    std::vector<Location>& changed = repaired.changed;
    std::sort(changed.begin(), changed.end());
    changed.erase(std::unique(changed.begin(), changed.end()), changed.end());
    Plan trips;
    for (int vehicle = 0; vehicle < rules_.vehicles(); ++vehicle) {
      rules_.copyDay(vehicle, trips);
      repaired.plan.insert(repaired.plan.end(), trips.begin(), trips.end());
    }
    return repaired;
  }

private:
  /// Takes stops out until every day is valid and has its roads, and no order that is all or
  /// nothing is delivered in part. Either can undo the other.
  void shedBrokenDays() {
    for (std::size_t shed = changed_.size() + 1;
         std::exchange(shed, changed_.size()) != changed_.size();) {
      for (int vehicle = 0; vehicle < rules_.vehicles(); ++vehicle) {
        if (vehicles_.culprit(vehicle)) {
          vehicles_.refit(vehicle);
        }
        while (const auto place = culprit(vehicle)) {
          const Stop stop = rules_.plan()[place->route].stop(place->position);
          rules_.plan().erase(place->route, place->position, 1);
          leaveOut(stop);
        }
      }
      for (Location customer = 1; customer < setting_.problem.size(); ++customer) {
        const Omissions& omissions = rules_.ledger().omissions;
        if (omissions.isAllOrNothing(customer) && omissions.of(customer) > 0 &&
            rules_.plan().visitCount(customer) > 0) {
          leaveOut({customer, 0});
        }
      }
    }
    rules_.keep();
  }

  [[nodiscard]] std::optional<VehicleMoves::Place> culprit(int vehicle) {
    const Ledger& ledger = rules_.ledger();
    for (const int route : ledger.fleet.routesOf(vehicle)) {
      const WorkingRoute& path = ledger.plan[route];
      const int locked = rules_.lockedStops(route);
      for (int leg = locked; leg <= path.stops() && locked < path.stops() && ledger.lacksRoads();
           ++leg) {
        if (path.leg(leg) >= setting_.distances.noRoad()) {
          return VehicleMoves::Place{route, std::min(leg + 1, path.stops())};
        }
      }
    }
    return vehicles_.culprit(vehicle);
  }

  void leaveOut(Stop stop) {
    DayOffer offer;
    offer.route = kLeftOut;
    rules_.leaveOut(stop, offer);
    changed_.push_back(stop.location);
  }

  /// A first plan is finished even after the time limit, but not if days are so long that this
  /// takes quadratic time.
  [[nodiscard]] bool isOverdue() {
    budget_.throwIfAborted();
    return rules_.ledger().stopsRevised() > kMostOverdueStops && budget_.isInterrupted();
  }

  /// Sends full loads direct while very many are owed, since insertion would look at each stop that
  /// the customer has. Returns whether it sent any.
  bool deliverTruckloads(Location customer) {
    Ledger& ledger = rules_.ledger();
    int sent = 0;
    while (ledger.omissions.of(customer) / kMostInsertedLoads > setting_.problem.capacity &&
           !ledger.omissions.isAllOrNothing(customer) && !isOverdue()) {
      const Stop owed{customer, ledger.omissions.of(customer)};
      DayOffer offer = rules_.quickOffer(owed, {}, {}, kInfinity);
      rules_.quoteNewRoutes(owed, {}, kInfinity, offer);
      if (offer.route != kNewRoute || offer.charge >= setting_.distances.noRoad()) {
        break;
      }
      rules_.commit(owed, offer);
      ledger.plan.insert(offer.route, 0, {customer, offer.quantity});
      ledger.omissions.set(customer, owed.quantity - offer.quantity);
      // The vehicles edited last are always asked for another trip.
      if (++sent % kMostInsertedLoads == 0) {
        rules_.keep();
      }
    }
    rules_.keep();
    return sent > 0;
  }

  /// An order whose stops have limits of their own is left to be cut by what fits.
  void deliverPieces(Location customer, const std::vector<Load>& pieces) {
    const Omissions& omissions = rules_.ledger().omissions;
    if (pieces.size() < 2 || rules_.token(customer) > 1 ||
        rules_.visits().mostStops(customer) < kNoLimit || !omissions.isRequired(customer)) {
      return;
    }
    for (const Load piece : pieces) {
      if (!tryToPlace({customer, std::min(piece, omissions.of(customer))}, false)) {
        return;
      }
    }
  }

  void deliver(Location customer) {
    const Omissions& omissions = rules_.ledger().omissions;
    if (omissions.of(customer) > 0) {
      tryToPlace({customer, omissions.of(customer)}, false);
    }
    // Asking every route takes quadratic time, so it is given up once it has often been in vain.
    if (omissions.of(customer) > 0 && omissions.isRequired(customer) &&
        farFailures_ < kMostFarFailures) {
      farFailures_ += tryToPlace({customer, omissions.of(customer)}, true) ? 0 : 1;
    }
  }

  /// Returns whether all of it was delivered.
  bool tryToPlace(Stop stop, bool looksFar) {
    Omissions& omissions = rules_.ledger().omissions;
    const Load rest = omissions.of(stop.location) - stop.quantity;
    // Making room can cost more than was quoted, as by emptying a stop. So it stands only if more
    // is delivered, and for an optional order only if that pays.
    const double threshold =
        isFirstPlan_ || omissions.isRequired(stop.location) ? kInfinity : rules_.cost();
    omissions.set(stop.location, rest);
    Manner manner;
    manner.looksFar = looksFar || setting_.neighbours.count() == 0 ||
                      rules_.plan().usedRoutes() <= kFirstFewRoutes;
    manner.tripShare = isFirstPlan_ ? kFirstTripShare : 1;
    manner.dropWeight = isFirstPlan_ ? kFirstEagerness : 1;
    owed_.assign(1, stop);
    insertion_.prepare(owed_, manner);
    const bool lackedRoads = rules_.lacksRoads();
    if (insertion_.place(stop, kInfinity) && omissions.of(stop.location) < rest + stop.quantity &&
        rules_.isWithin(threshold) && (lackedRoads || !rules_.lacksRoads())) {
      rules_.keep();
    } else {
      rules_.undo();
    }
    return omissions.of(stop.location) == rest;
  }

  const Setting& setting_;
  const Budget& budget_;
  Random random_{0};
  DayRules rules_;
  Insertion<DayRules> insertion_;
  VehicleMoves vehicles_;
  bool isFirstPlan_;
  std::vector<Location> changed_;
  std::vector<Stop> owed_;
  int farFailures_ = 0;
};

}  // namespace

Repaired repairDay(const Setting& setting, const Plan& routes, const std::vector<Stop>& pieces,
                   const Budget& budget) {
  DayRepair repair(setting, routes, budget);
  repair.deliverRest(pieces);
  return repair.result();
}

}  // namespace sdvrp::anneal
