#pragma once

#include <utility>
#include <vector>

#include "solver/anneal/plan/marks.hpp"
#include "solver/anneal/plan/working_plan.hpp"

namespace sdvrp::anneal {

/// Of a customer's very many stops only the last ones trade load, or that would take quadratic
/// time.
inline std::size_t firstSharedVisit(const std::vector<int>& visits) {
  constexpr std::size_t kMostSharedVisits = 64;
  return visits.size() > kMostSharedVisits ? visits.size() - kMostSharedVisits : 0;
}

/// Load shifting. Routes that share a customer can pass load to each other at no cost, so a full
/// route can borrow room along a chain of shared customers.
template <typename Rules>
class LoadShift {
public:
  explicit LoadShift(Rules& rules) : rules_(rules), plan_(rules.plan()) {}

  /// The room that a route could have, up to `wanted`.
  Load findRoom(int route, Load wanted) {
    return needsToBorrow(route, wanted) ? findByBorrowing(route, wanted)
                                        : std::min(plan_.room(route), wanted);
  }
  /// Shifts load until a route has the room that `findRoom` gives, and returns that.
  Load makeRoom(int route, Load wanted) {
    return needsToBorrow(route, wanted) ? makeByBorrowing(route, wanted)
                                        : std::min(plan_.room(route), wanted);
  }
  /// Erases the stops that shifting has left with nothing.
  void eraseEmptiedStops();

private:
  [[nodiscard]] bool needsToBorrow(int route, Load wanted) const {
    return plan_.room(route) < wanted && plan_.sharedStops(route) > 0;
  }
  Load findByBorrowing(int route, Load wanted);
  Load makeByBorrowing(int route, Load wanted);
  template <bool kShifts>
  Load borrow(int route, Load wanted, int depth);

  Rules& rules_;
  WorkingPlan& plan_;
  Marks seen_;
  std::vector<std::pair<int, Location>> emptied_;
};

}  // namespace sdvrp::anneal
