#pragma once

#include <vector>

#include "solver/anneal/moves/candidates.hpp"
#include "solver/anneal/moves/load_shift.hpp"
#include "solver/anneal/plan/marks.hpp"
#include "solver/anneal/plan/working_plan.hpp"
#include "solver/anneal/rules/offer.hpp"
#include "solver/anneal/setting.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Delivers what one customer is owed, whole or cut anew, where that is cheap.
template <typename Rules>
class Insertion {
public:
  Insertion(const Setting& setting, Rules& rules, Random& random);

  /// Comes between a ruin and its deliveries.
  void prepare(const std::vector<Stop>& owed, Manner manner);
  /// Gives up, with the plan half edited, once it sees that the cost would rise past `allowance`.
  bool place(Stop owed, double allowance);
  /// Shifts load off overloaded routes, as far as it can.
  void relieve();

private:
  using Offer = typename Rules::Offer;

  /// The cheapest set of offers found so far that takes a whole quantity.
  struct Cover {
    double cost;
    const Offer* first;
  };

  [[nodiscard]] Bounds bounds() { return {routes_.data(), costs_.data(), routeCount_}; }
  [[nodiscard]] Load roomWorthStopping(Stop owed, double share) const;
  Load topUp(Stop owed);
  void boundRoutes(Stop owed, double allowance);
  void listPartialOffers(Stop owed, double allowance, Offer& whole);
  [[nodiscard]] const Offer* cheapestPerUnit(const Offer& whole) const;
  void searchCovers(int from, Load quantity, Cover partial, Cover& best) const;
  void accept(Stop owed, Offer& offer);

  const Setting& setting_;
  Rules& rules_;
  WorkingPlan& plan_;
  Random& random_;
  LoadShift<Rules> loadShift_;
  Candidates candidates_;
  Manner manner_;

  Marks barred_;
  /// The candidates for this customer, and the least that a stop costs on each.
  std::vector<int> routes_;
  std::vector<float> costs_;
  int routeCount_ = 0;
  /// Those of them that are worth asking.
  std::vector<int> cheapRoutes_;
  std::vector<float> cheapCosts_;
  /// Cheapest first.
  std::vector<Offer> offers_;
  int offerCount_ = 0;
};

}  // namespace sdvrp::anneal
