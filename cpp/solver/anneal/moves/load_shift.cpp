#include "solver/anneal/moves/load_shift.hpp"

#include <algorithm>

#include "solver/anneal/rules/rule_sets.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

/// A depth-first search that meets each route once. Routes and shared customers nearly always form
/// a forest, and there this finds the greatest flow.
template <typename Rules>
template <bool kShifts>
Load LoadShift<Rules>::borrow(int route, Load wanted, int depth) {
  const WorkingRoute& path = plan_[route];
  Load room = plan_.room(route);
  for (int position = 1, left = plan_.sharedStops(route); left > 0; ++position) {
    const Location customer = path.location(position);
    const std::vector<int>& visits = plan_.visits(customer);
    if (visits.size() < 2) {
      continue;
    }
    --left;
    Load movable = rules_.movable(route, position);
    for (std::size_t index = firstSharedVisit(visits); index < visits.size(); ++index) {
      const int other = visits[index];
      if (movable <= 0 || !seen_.add(other)) {
        continue;
      }
      const Load asked = std::min(movable, rules_.toShift(customer, wanted - room));
      Load moved = std::min(asked, plan_.room(other));
      if (moved < asked && depth < kShiftDepth && plan_.sharedStops(other) > 1) {
        moved = borrow<kShifts>(other, asked, depth + 1);
      }
      moved = rules_.mostToShift(other, {customer, std::max<Load>(moved, 0)});
      if (kShifts && moved > 0) {
        plan_.add(route, position, -moved);
        plan_.add(other, plan_[other].positionOf(customer), moved);
        if (path.quantity(position) == 0) {
          emptied_.emplace_back(route, customer);
        }
      }
      movable -= moved;
      room += moved;
      if (room >= wanted) {
        return wanted;
      }
    }
  }
  return room;
}

template <typename Rules>
Load LoadShift<Rules>::findByBorrowing(int route, Load wanted) {
  seen_.reset(plan_.size());
  seen_.add(route);
  return borrow<false>(route, wanted, 1);
}

template <typename Rules>
Load LoadShift<Rules>::makeByBorrowing(int route, Load wanted) {
  seen_.reset(plan_.size());
  seen_.add(route);
  return borrow<true>(route, wanted, 1);
}

template <typename Rules>
void LoadShift<Rules>::eraseEmptiedStops() {
  for (const auto& [route, customer] : emptied_) {
    const WorkingRoute& path = plan_[route];
    for (int position = 1; position <= path.stops(); ++position) {
      if (path.location(position) == customer && path.quantity(position) == 0) {
        plan_.erase(route, position, 1);
      }
    }
  }
  emptied_.clear();
}

SDVRP_FOR_EACH_RULE_SET(LoadShift);

}  // namespace sdvrp::anneal
