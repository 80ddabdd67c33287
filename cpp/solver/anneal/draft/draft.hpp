#pragma once

#include <array>
#include <vector>

#include "solver/anneal/draft/draft_plan.hpp"

namespace sdvrp::anneal {

/// A rough change to a day's plan. Each of a few routes has a slot, and is copied when it is first
/// edited. The ledger hears of the change only if it seems worth keeping.
class Draft {
public:
  static constexpr int kSlots = 24;
  static constexpr int kNoSlot = -1;

  Draft(Ledger& ledger, DraftPlan& plan) : ledger_(ledger), plan_(plan) {}

  /// Starts anew, with no routes.
  void clear();
  /// Gives a kept route a slot. One must be free.
  int take(int route) {
    slotsByRoute_[route] = slots_;
    sources_[slots_] = route;
    routes_[slots_] = &plan_[route];
    return slots_++;
  }
  /// The same for an empty route on a vehicle that is not yet in use.
  int hire(Kind kind);

  [[nodiscard]] int slots() const { return slots_; }
  [[nodiscard]] int slotOf(int route) const { return slotsByRoute_[route]; }
  [[nodiscard]] const DraftRoute& operator[](int slot) const { return *routes_[slot]; }
  [[nodiscard]] bool isEdited(int slot) const { return routes_[slot] == &copies_[slot]; }
  /// What the edits have added to the plan's cost, as far as they have been summed.
  [[nodiscard]] double change() const { return change_; }

  /// The route to change. `sum` must follow.
  DraftRoute& edit(int slot) {
    DraftRoute& copy = copies_[slot];
    if (!isEdited(slot)) {
      copy.vehicle = routes_[slot]->vehicle;
      copy.path = routes_[slot]->path;
      copy.cost = routes_[slot]->cost;
      routes_[slot] = &copy;
    }
    return copy;
  }
  /// Returns whether the route is on time.
  bool sum(int slot) {
    DraftRoute& copy = copies_[slot];
    change_ -= copy.cost;
    copy.sum(plan_.terms());
    change_ += copy.cost;
    return copy.isOnTime;
  }

  /// Whether some of an order is left out, and could have a stop of its own.
  [[nodiscard]] bool mayReclaim(Location customer) const {
    const Load quantity = ledger_.omissions.of(customer);
    return quantity > 0 &&
           (plan_.order(customer).isDivisible ||
            ledger_.portions.largest({customer, quantity}, quantity,
                                     ledger_.plan.visitCount(customer), true) == quantity);
  }
  /// Returns what is left out of an order, which from now on is owed instead.
  Load reclaim(Location customer);
  void leaveOut(Stop stop);

  /// Makes the same change to the ledger's plan. Returns false if there is none.
  bool write();

private:
  bool writeRoute(int route, const DraftRoute& drafted);

  Ledger& ledger_;
  DraftPlan& plan_;
  int slots_ = 0;
  double change_ = 0;
  /// By slot: the ledger's route.
  std::array<int, kSlots> sources_{};
  std::array<const DraftRoute*, kSlots> routes_{};
  std::array<DraftRoute, kSlots> copies_;
  std::vector<int> slotsByRoute_;
  int hiredSlot_ = kNoSlot;
  Kind hiredKind_ = 0;
  /// What is now left out of the orders that were reclaimed or left out.
  std::vector<Stop> omitted_;
};

}  // namespace sdvrp::anneal
