#pragma once

#include <optional>
#include <vector>

#include "solver/anneal/moves/vehicle_moves.hpp"
#include "solver/anneal/plan/marks.hpp"
#include "solver/anneal/plan/working_plan.hpp"
#include "solver/anneal/rules/offer.hpp"
#include "solver/anneal/setting.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Removes strings of stops from the routes around a customer (Christiaens and Vanden Berghe 2020).
template <typename Rules>
class Ruin {
public:
  Ruin(const Setting& setting, Rules& rules, Random& random);

  /// Tells how many iterations a run has for each centre. A long run of a day gains by larger
  /// ruins.
  void setEffort(double effort);
  /// As a multiple of the usual.
  [[nodiscard]] double size() const { return size_; }
  /// Returns what each customer is now owed. The list stands until the next call.
  std::vector<Stop>& around(Location centre);

private:
  void removeStrings(Location centre);
  void reclaim(Location customer, bool isCentre);
  void changeVehicles();
  void owe(Stop stop);
  int unruinedRouteOf(Location customer);
  [[nodiscard]] bool isFree(Location customer, int route) const;
  void removeString(int route, Location customer, double maxLength);
  void remove(int route, int position, int count);
  void crossTails(Cut one, Cut other);
  void replaceTail(Cut cut, Route::const_iterator first, Route::const_iterator last);

  Rules& rules_;
  const Neighbours& neighbours_;
  WorkingPlan& plan_;
  Random& random_;

  /// Only in a day.
  std::optional<VehicleMoves> vehicles_;

  /// A multiple of the usual number of strings.
  double size_ = 1;
  double mostSize_ = 1;
  Marks ruined_;
  /// Where each string was taken.
  std::vector<Cut> cuts_;
  std::vector<Stop> owed_;
  /// By location; all 0 between calls.
  std::vector<Load> removed_;
  Route oneStops_;
  Route otherStops_;
};

}  // namespace sdvrp::anneal
