#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "solver/anneal/plan/solution.hpp"
#include "solver/anneal/search/budget_share.hpp"
#include "solver/anneal/search/temperature.hpp"
#include "solver/anneal/setting.hpp"
#include "solver/budget.hpp"

namespace sdvrp::anneal {

/// One run of annealing.
struct Run {
  Cooling cooling;
  BudgetShare allotted;
  /// The customers to ruin around; all of them if empty.
  std::vector<Location> centres;
  /// More may share a run of the quick search, if it is allotted a time and no count.
  int threads = 1;
};

/// Ruin and recreate under simulated annealing.
class Search {
public:
  /// The search that suits a problem and its first plan. The setting must outlive it, and the
  /// textbook problem's distances must have a table. `scale` is the unit of temperature.
  static std::unique_ptr<Search> make(const Setting& setting, const Plan& plan, double scale,
                                      std::uint64_t seed);

  Search() = default;
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  /// Starts afresh from a plan such as `repair` gives.
  virtual void start(const Plan& plan) = 0;
  /// Goes on from the current plan, and returns the number of iterations made. Calls `onBatch`, if
  /// set, with the iterations of each batch.
  virtual std::int64_t anneal(const Run& run, const Budget& budget,
                              const std::function<void(int)>& onBatch) = 0;

  [[nodiscard]] virtual Score bestScore() const = 0;
  /// The best plan within all limits since `start`; failing that, the current one.
  [[nodiscard]] virtual Solution best() = 0;
  [[nodiscard]] virtual Solution current() = 0;
};

}  // namespace sdvrp::anneal
