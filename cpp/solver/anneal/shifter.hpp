#pragma once

#include <utility>
#include <vector>

#include "solver/anneal/draft.hpp"
#include "solver/anneal/marks.hpp"

namespace sdvrp::anneal {

/// Load shifting. Routes that share a customer can pass load to each other at no cost, so a full
/// route can borrow room along a chain of shared customers.
class Shifter {
public:
  Shifter(const Rules& rules, Draft& draft) : rules_(rules), draft_(draft) {}

  /// The room that a route could have, up to `wanted`.
  Load findRoom(int route, Load wanted) { return room<false>(route, wanted); }
  /// Shifts load until a route has the room that `findRoom` gives, and returns that.
  Load makeRoom(int route, Load wanted) { return room<true>(route, wanted); }
  /// Erases the stops that shifting has left with nothing.
  void eraseEmptiedStops();

private:
  template <bool kShifts>
  Load room(int route, Load wanted) {
    const Load own = draft_.room(route);
    if (own >= wanted || draft_.sharedStops(route) == 0) {
      return std::min(own, wanted);
    }
    seen_.reset(draft_.size());
    seen_.add(route);
    return borrow<kShifts>(route, wanted, 1);
  }

  template <bool kShifts>
  Load borrow(int route, Load wanted, int depth);

  const Rules& rules_;
  Draft& draft_;
  Marks seen_;
  std::vector<std::pair<int, Location>> emptied_;
};

}  // namespace sdvrp::anneal
