#pragma once

#include <vector>

#include "solver/anneal/plan/marks.hpp"
#include "solver/anneal/plan/working_plan.hpp"
#include "solver/neighbours.hpp"

namespace sdvrp::anneal {

/// The routes that may take a delivery after a ruin: the ruined ones, those that can borrow room
/// from them, and every other with room of its own, however far away. A route to distant customers
/// passes many near ones, so a list of neighbours would miss it.
class Candidates {
public:
  /// No route has more than the given capacity.
  Candidates(const WorkingPlan& plan, Load capacity) : plan_(plan), capacity_(capacity) {}

  /// Starts anew from the edited routes. Others need `leastRoom` of their own.
  void gather(Load leastRoom);
  /// The same, but of many others only those that serve a near neighbour of a customer who is owed.
  void gatherNear(const std::vector<Stop>& owed, Load leastRoom, const Neighbours& neighbours);
  /// Takes note of a new stop on a route, which may let it borrow more.
  void noteStop(int route);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int operator[](int index) const { return routes_[index]; }

  /// The most room that a route might still borrow.
  [[nodiscard]] Load credit(int route) const {
    return credits_[route] * static_cast<Load>(plan_.sharedStops(route) > 0);
  }
  void limitCredit(int route, Load credit) { credits_[route] = credit; }

private:
  void gatherEdited();
  void reserve();
  bool enlist(int route);
  void enlistBorrowers(int route, int depth);

  const WorkingPlan& plan_;
  Load capacity_;
  Marks listed_;
  std::vector<int> routes_;
  int size_ = 0;
  /// By route.
  std::vector<Load> credits_;
};

}  // namespace sdvrp::anneal
