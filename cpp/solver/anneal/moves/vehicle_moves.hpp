#pragma once

#include <optional>
#include <vector>

#include "solver/anneal/rules/day_rules.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// The moves that only a day has. They change who makes which route.
class VehicleMoves {
public:
  /// A stop of the plan.
  struct Place {
    int route;
    int position;
  };

  VehicleMoves(DayRules& rules, Random& random);

  /// At times gives a ruined route to another vehicle or kind, whether or not all of it then fits.
  void disturb();
  /// Gives what follows a cut to another vehicle of the same kind, or makes it the next trip.
  void divide(Cut cut);
  /// Gives each edited vehicle the kind on which its day costs least, of its own and those spare.
  void refit();
  /// The same for one vehicle.
  void refit(int vehicle);
  /// If the customer is on a loaded vehicle, moves it within that route, and returns true.
  bool reorderLoaded(Location customer);

  /// The stop most likely to be why a vehicle breaks a limit. None if it breaks none, or if all its
  /// stops are locked.
  [[nodiscard]] std::optional<Place> culprit(int vehicle);

private:
  [[nodiscard]] int anyEditedRoute();
  void append(int route, int first);
  void changeKind(int route);
  void swapKinds(int route, int other);
  void moveTrip(int route);
  void swapTrips(int route, int other);
  [[nodiscard]] std::optional<Place> unfitStop(int route);
  [[nodiscard]] std::optional<Place> lateStop(int route) const;

  Ledger& ledger_;
  WorkingPlan& plan_;
  Fleet& fleet_;
  Random& random_;
  const std::vector<Vehicle>& kinds_;
  bool hasReloads_ = false;
  Trips trips_;
  Route stops_;
};

}  // namespace sdvrp::anneal
