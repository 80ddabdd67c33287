#include "solver/anneal/draft/draft.hpp"

#include <algorithm>

namespace sdvrp::anneal {

void Draft::clear() {
  for (int slot = 0; slot < slots_; ++slot) {
    if (slot != hiredSlot_) {
      slotsByRoute_[sources_[slot]] = kNoSlot;
    }
  }
  if (static_cast<int>(slotsByRoute_.size()) < ledger_.plan.size()) {
    slotsByRoute_.resize(ledger_.plan.size(), kNoSlot);
    plan_.resize();
  }
  slots_ = 0;
  hiredSlot_ = kNoSlot;
  change_ = 0;
  omitted_.clear();
}

int Draft::hire(Kind kind) {
  const Vehicle& vehicle = ledger_.problem.day.vehicles[kind];
  DraftRoute& route = copies_[slots_];
  route.vehicle = plan_.vehicle(kind);
  route.path = {DraftPlan::terminus(vehicle.depot),
                DraftPlan::terminus(ledger_.distances.endOf(vehicle))};
  route.link(0, ledger_.distances);
  route.sum(plan_.terms());
  hiredKind_ = kind;
  hiredSlot_ = slots_;
  routes_[slots_] = &route;
  return slots_++;
}

Load Draft::reclaim(Location customer) {
  const Load quantity = ledger_.omissions.of(customer);
  change_ -= ledger_.omissions.price({customer, quantity});
  omitted_.push_back({customer, 0});
  return quantity;
}

void Draft::leaveOut(Stop stop) {
  change_ += ledger_.omissions.price(stop);
  const auto isSame = [stop](Stop other) { return other.location == stop.location; };
  const auto reclaimed = std::find_if(omitted_.begin(), omitted_.end(), isSame);
  if (reclaimed != omitted_.end()) {
    reclaimed->quantity = stop.quantity;
  } else {
    omitted_.push_back({stop.location, ledger_.omissions.of(stop.location) + stop.quantity});
  }
}

bool Draft::write() {
  bool isChanged = false;
  // The new route comes first: one that is emptied here stays with its vehicle for a while.
  if (hiredSlot_ != kNoSlot && copies_[hiredSlot_].stops() > 0) {
    const int route = ledger_.plan.emptyRoute();
    ledger_.fleet.assign(route, ledger_.fleet.hire(hiredKind_), 0);
    isChanged = writeRoute(route, copies_[hiredSlot_]);
  }
  for (int slot = 0; slot < slots_; ++slot) {
    if (slot != hiredSlot_ && isEdited(slot)) {
      isChanged = writeRoute(sources_[slot], copies_[slot]) || isChanged;
    }
  }
  for (const auto& [customer, quantity] : omitted_) {
    if (ledger_.omissions.of(customer) != quantity) {
      ledger_.omissions.set(customer, quantity);
      isChanged = true;
    }
  }
  return isChanged;
}

/// Rewrites the stretch between the first stop that differs and the last.
bool Draft::writeRoute(int route, const DraftRoute& drafted) {
  WorkingPlan& plan = ledger_.plan;
  const auto isSame = [&plan, &drafted, route](int kept, int position) {
    return plan[route].location(kept) == drafted.path[position].location &&
           plan[route].quantity(kept) == drafted.path[position].quantity;
  };
  int first = 1;
  int keptLast = plan[route].stops();
  int last = drafted.stops();
  while (first <= std::min(keptLast, last) && isSame(first, first)) {
    ++first;
  }
  while (first <= std::min(keptLast, last) && isSame(keptLast, last)) {
    --keptLast;
    --last;
  }
  if (first <= keptLast) {
    plan.erase(route, first, keptLast - first + 1);
  }
  for (int position = first, leg = first - 1; position <= last; ++position) {
    const Stop stop{drafted.path[position].location, drafted.path[position].quantity};
    if (plan.isVisited(stop.location, route)) {
      plan.add(route, plan[route].positionOf(stop.location), stop.quantity);
    } else {
      plan.insert(route, leg++, stop);
    }
  }
  return first <= std::max(keptLast, last);
}

}  // namespace sdvrp::anneal
