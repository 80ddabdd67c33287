#pragma once

#include <vector>

#include "solver/anneal/draft.hpp"
#include "solver/anneal/marks.hpp"

namespace sdvrp::anneal {

/// The routes that may take a delivery after a ruin: the ruined ones, those that can borrow room
/// from them, and every other with room of its own, however far away. A route to distant customers
/// passes many near ones, so a list of neighbours would miss it.
class Candidates {
public:
  Candidates(const Rules& rules, const Draft& draft) : rules_(rules), draft_(draft) {}

  /// Starts anew from the edited routes. Others need `leastRoom` of their own.
  void gather(Load leastRoom);
  /// Takes note of a new stop on a route, which may let it borrow more.
  void noteStop(int route);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int operator[](int index) const { return routes_[index]; }

  /// The most room that a route might still borrow.
  [[nodiscard]] Load credit(int route) const {
    return credits_[route] * static_cast<Load>(draft_.sharedStops(route) > 0);
  }
  void limitCredit(int route, Load credit) { credits_[route] = credit; }

private:
  void reserve();
  bool enlist(int route);
  void enlistBorrowers(int route, int depth);

  const Rules& rules_;
  const Draft& draft_;
  Marks listed_;
  std::vector<int> routes_;
  int size_ = 0;
  /// By route.
  std::vector<Load> credits_;
};

}  // namespace sdvrp::anneal
