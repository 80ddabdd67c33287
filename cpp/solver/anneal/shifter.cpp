#include "solver/anneal/shifter.hpp"

#include <algorithm>

#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

/// A depth-first search that meets each route once. Routes and shared customers nearly always form
/// a forest, and there this finds the greatest flow.
template <bool kShifts>
Load Shifter::borrow(int route, Load wanted, int depth) {
  const Tour& tour = draft_.tour(route);
  Load room = draft_.room(route);
  for (int position = 1, left = draft_.sharedStops(route); left > 0; ++position) {
    const Location customer = tour.location(position);
    const std::vector<int>& visits = draft_.visits(customer);
    if (visits.size() < 2) {
      continue;
    }
    --left;
    Load movable = rules_.movable(customer, tour.quantity(position));
    for (const int other : visits) {
      if (movable <= 0 || !seen_.add(other)) {
        continue;
      }
      const Load asked = std::min(movable, wanted - room);
      Load moved = std::min(asked, draft_.room(other));
      if (moved < asked && depth < kShiftDepth && draft_.sharedStops(other) > 1) {
        moved = borrow<kShifts>(other, asked, depth + 1);
      }
      moved = std::max<Load>(moved, 0);
      if (kShifts && moved > 0) {
        draft_.add(route, position, -moved);
        draft_.add(other, draft_.tour(other).positionOf(customer), moved);
        if (tour.quantity(position) == 0) {
          emptied_.emplace_back(route, customer);
        }
      }
      movable -= moved;
      room += moved;
      if (room == wanted) {
        return room;
      }
    }
  }
  return room;
}

template Load Shifter::borrow<false>(int route, Load wanted, int depth);
template Load Shifter::borrow<true>(int route, Load wanted, int depth);

void Shifter::eraseEmptiedStops() {
  for (const auto& [route, customer] : emptied_) {
    const Tour& tour = draft_.tour(route);
    for (int position = 1; position <= tour.stops(); ++position) {
      if (tour.location(position) == customer && tour.quantity(position) == 0) {
        draft_.erase(route, position, 1);
      }
    }
  }
  emptied_.clear();
}

}  // namespace sdvrp::anneal
