#pragma once

#include <vector>

#include "solver/anneal/draft.hpp"
#include "solver/anneal/marks.hpp"
#include "solver/neighbours.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Removes strings of stops from the routes around a customer (Christiaens and Vanden Berghe 2020).
class Ruin {
public:
  Ruin(const Rules& rules, const Distances& distances, const Neighbours& neighbours, Draft& draft,
       Random& random);

  /// Returns what each customer is now owed. The list stands until the next call.
  std::vector<Stop>& around(Location centre);

private:
  /// Where a string was taken from a route.
  struct Cut {
    int route;
    int leg;
  };

  int unruinedRouteOf(Location customer);
  void removeString(int route, Location customer, double maxLength);
  void remove(int route, int position, int count);
  void crossTails(Cut one, Cut other);
  void replaceTail(Cut cut, Route::const_iterator first, Route::const_iterator last);

  const Rules& rules_;
  const Distances& distances_;
  const Neighbours& neighbours_;
  Draft& draft_;
  Random& random_;

  Marks ruined_;
  std::vector<Cut> cuts_;
  std::vector<Stop> owed_;
  /// By location; all 0 between calls.
  std::vector<Load> removed_;
  Route oneStops_;
  Route otherStops_;
};

}  // namespace sdvrp::anneal
