#pragma once

#include <optional>
#include <vector>

#include "solver/anneal/moves/delivery_order.hpp"
#include "solver/anneal/moves/insertion.hpp"
#include "solver/anneal/moves/shortcuts.hpp"
#include "solver/anneal/moves/vehicle_moves.hpp"
#include "solver/anneal/plan/working_plan.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Delivers again all that a ruin removed.
template <typename Rules>
class Recreate {
public:
  Recreate(const Setting& setting, Rules& rules, Random& random);

  /// Returns whether the plan is whole again at a cost of at most `threshold`. If not, it must be
  /// undone. `lostRoute` tells that the ruin emptied a route.
  bool within(double threshold, std::vector<Stop>& owed, bool lostRoute);

private:
  bool placeWildly(std::vector<Stop>& owed, Manner manner);
  bool place(const std::vector<Stop>& owed, Manner manner, double threshold);
  void placeAtRandom(Stop& owed);

  Rules& rules_;
  const Distances& distances_;
  WorkingPlan& plan_;
  Random& random_;
  Insertion<Rules> insertion_;
  Shortcuts<Rules> shortcuts_;
  /// Only in a day.
  std::optional<VehicleMoves> vehicles_;
  double wildChance_;

  DeliveryOrder order_;
};

}  // namespace sdvrp::anneal
