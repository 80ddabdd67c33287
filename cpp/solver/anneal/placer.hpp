#pragma once

#include <vector>

#include "solver/anneal/candidates.hpp"
#include "solver/anneal/detours.hpp"
#include "solver/anneal/draft.hpp"
#include "solver/anneal/marks.hpp"
#include "solver/anneal/shifter.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Delivers what one customer is owed, whole or cut anew, where that is cheap.
class Placer {
public:
  /// How the deliveries after one ruin are made.
  struct Manner {
    /// Whether detours are misjudged a little, for variety.
    bool isNoisy = false;
    /// The share of its cost at which the first new route is judged.
    double tripShare = 1;
  };

  Placer(const Rules& rules, const Distances& distances, const Penalties& penalties, Draft& draft,
         Random& random);

  /// Comes between a ruin and its deliveries.
  void prepare(const std::vector<Stop>& owed, Manner manner);
  /// Gives up, with the draft half edited, once it sees that the cost would rise past `allowance`.
  bool place(Stop owed, double allowance);
  /// Shifts load off overloaded routes, as far as it can.
  void relieve();

private:
  static constexpr int kNewRoute = -1;

  /// What a route could take, and at what cost.
  struct Offer {
    double cost;
    int route;
    Load quantity;
  };
  /// The cheapest set of offers found so far that takes a whole quantity.
  struct Cover {
    double cost;
    Offer first;
  };

  [[nodiscard]] Load roomWorthStopping(Stop owed, double share) const;
  Load topUp(Stop owed);
  void priceRoutes(Stop owed, double allowance);
  [[nodiscard]] double tripCost(Location customer) const;
  [[nodiscard]] Offer cheapestWhole(Stop owed, double trip) const;
  void listPartialOffers(Stop owed, double allowance, Offer& whole);
  [[nodiscard]] Offer cheapestPerUnit(const Offer& whole) const;
  void searchCovers(int from, Load quantity, Cover partial, Cover& best) const;
  Load accept(Location customer, Offer offer, Load owed);

  const Rules& rules_;
  const Distances& distances_;
  const Penalties& penalties_;
  Draft& draft_;
  Random& random_;
  Detours detours_;
  Shifter shifter_;
  Candidates candidates_;
  Manner manner_;

  Marks barred_;
  /// The candidates for this customer, and the cost of a stop on each.
  std::vector<int> routes_;
  std::vector<float> costs_;
  int routeCount_ = 0;
  /// Cheapest first.
  std::vector<Offer> offers_;
  int offerCount_ = 0;
};

}  // namespace sdvrp::anneal
