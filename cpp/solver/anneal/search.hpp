#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "solver/anneal/audit.hpp"
#include "solver/anneal/draft.hpp"
#include "solver/anneal/heat.hpp"
#include "solver/anneal/recreate.hpp"
#include "solver/anneal/ruin.hpp"
#include "solver/anneal/slice.hpp"
#include "solver/budget.hpp"

namespace sdvrp::anneal {

/// One run of annealing.
struct Schedule {
  Cooling cooling;
  Slice slice;
  /// The customers to ruin around; all of them if empty.
  std::vector<Location> centres;
};

/// Ruin and recreate under simulated annealing, on a problem whose distances have a table.
class Search {
public:
  Search(const Setting& setting, std::uint64_t seed);

  /// Starts afresh from a plan such as `repair` gives.
  void start(const Plan& plan);
  /// Goes on from the current plan, and returns the number of iterations made. Calls `onBatch`, if
  /// set, with the iterations of each batch.
  std::int64_t anneal(const Schedule& schedule, const Budget& budget,
                      const std::function<void(int)>& onBatch = {});

  [[nodiscard]] double bestCost() const { return bestCost_; }
  /// The cheapest plan within all limits since `start`; failing that, the current one.
  [[nodiscard]] Solution best() const;
  [[nodiscard]] Solution current() const;

private:
  void iterate(Location centre, double temperature);
  void keep();
  void recordIfBest();
  void adaptPenalties();

  Rules rules_;
  int customers_;
  Random random_;
  Penalties penalties_;
  Penalties firstPenalties_;
  Draft draft_;
  Ruin ruin_;
  Recreate recreate_;

  double bestCost_ = kInfinity;
  /// By the draft's route indices, so that a new best copies only the routes that changed.
  Plan best_;
  Marks isChanged_;
  std::vector<int> changed_;
};

}  // namespace sdvrp::anneal
