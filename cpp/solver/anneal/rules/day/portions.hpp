#pragma once

#include <algorithm>

#include "solver/anneal/rules/visits.hpp"
#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// The sizes that a stop may have in a day: those that the limits on visits allow, in whole lots.
/// An order's remainder is always in one place, be that a stop or what is owed.
class PortionRule {
public:
  explicit PortionRule(const Problem& problem)
      : orders_(problem.day.orders),
        visits_(problem),
        hasLots_(std::any_of(orders_.begin(), orders_.end(),
                             [](const Order& order) { return order.lot > 1; })) {}

  [[nodiscard]] const VisitRule& visits() const { return visits_; }

  [[nodiscard]] bool allowsAnyPortion(Location customer) const {
    return visits_.allowsAnyPortion(customer) && orders_[customer].lot == 1;
  }
  [[nodiscard]] Load lotsWithin(Location customer, Load quantity) const {
    return hasLots_ ? quantity - quantity % orders_[customer].lot : quantity;
  }
  [[nodiscard]] Load lotsCovering(Location customer, Load quantity) const {
    return hasLots_ ? lotsWithin(customer, quantity + orders_[customer].lot - 1) : quantity;
  }

  /// The most of what is owed that may go into `room`, by a new stop or an old one, at a customer
  /// who has `visits` stops so far. What is left may have no way to be delivered.
  [[nodiscard]] Load largest(Stop owed, Load room, int visits, bool isNewStop) const {
    const auto [customer, wanted] = owed;
    Load quantity = std::clamp<Load>(room, 0, wanted);
    if (hasLots_ && quantity < wanted) {
      const Load lots = lotsWithin(customer, quantity);
      const Load withRemainder = lots + wanted % orders_[customer].lot;
      quantity = withRemainder <= quantity ? withRemainder : lots;
    }
    const bool isAllowed = !isNewStop || (visits < visits_.mostStops(customer) &&
                                          quantity >= visits_.smallestStop(customer));
    return isAllowed ? quantity : 0;
  }

  /// The same, so that what is left can still be delivered.
  [[nodiscard]] Load portion(Stop owed, Load room, int visits, bool isNewStop) const {
    const Load most = visits_.portion(owed.location, owed.quantity, room,
                                      visits + (isNewStop ? 1 : 0), isNewStop);
    return largest(owed, most, visits, isNewStop);
  }

private:
  const std::vector<Order>& orders_;
  VisitRule visits_;
  bool hasLots_;
};

}  // namespace sdvrp::anneal
