#pragma once

#include <vector>

#include "solver/anneal/rules/penalty.hpp"
#include "solver/anneal/setting.hpp"

namespace sdvrp::anneal {

/// Quantity left out, at a price: one mechanism for `dropCost`, `bestEffort` and a fleet that is
/// hard to fit.
///
/// An order with no `dropCost` is required. Its price rises while any such is short, and its own
/// weight while it is, as Christiaens and Vanden Berghe (2020) count absences.
///
/// Heat melts routes of optional orders far sooner than it makes new ones, so their prices are
/// marked up with the temperature.
class Omissions {
public:
  explicit Omissions(const Setting& setting);

  /// Starts afresh, with nothing left out.
  void clear();
  /// Makes leaving out a required order as dear as it gets.
  void insist() { penalty_.maximise(); }
  /// Tells that some of an order is locked into the plan, so that it cannot be dropped whole.
  void noteLockedStop(Location customer);

  [[nodiscard]] Load of(Location customer) const { return terms_[customer].quantity; }
  void set(Location customer, Load quantity);
  void keep();
  void undo();

  [[nodiscard]] bool isRequired(Location customer) const { return terms_[customer].isRequired; }
  /// Whether a plan that the caller takes may lack a part of the order.
  [[nodiscard]] bool mayFallShort(Location customer) const { return terms_[customer].mayFallShort; }
  /// Whether leaving out any of the order means leaving out all.
  [[nodiscard]] bool isAllOrNothing(Location customer) const {
    return !isRequired(customer) && !mayFallShort(customer);
  }
  [[nodiscard]] bool wasShort(Location customer) const { return terms_[customer].isListed; }
  [[nodiscard]] bool hasOptionalOrders() const { return hasOptionalOrders_; }
  /// What the search pays for leaving a quantity out.
  [[nodiscard]] double price(Stop stop) const {
    return worth(stop) * (isRequired(stop.location) ? penalty_.price() : markup_);
  }

  /// Of required orders.
  [[nodiscard]] Load shortfall() const { return totals_.shortfall; }
  [[nodiscard]] double dropCost() const { return totals_.dropCost; }
  [[nodiscard]] double penalty() const {
    return penalty_.price() * totals_.weight + (markup_ - 1) * totals_.dropCost;
  }
  /// Every required order that is short, and some that were a moment ago.
  [[nodiscard]] const std::vector<Location>& shortOrders() const { return short_; }
  /// `lacksRoads` tells that the plan pays for missing roads sooner than leave orders out.
  void adaptPrices(double temperature, bool lacksRoads);

private:
  struct Terms {
    Load quantity = 0;
    /// For each unit; for any quantity, if the order is all or nothing.
    double worth = 0;
    bool isRequired = false;
    bool mayFallShort = false;
    bool isListed = false;
  };
  struct Totals {
    Load shortfall = 0;
    double weight = 0;
    double dropCost = 0;
    int dropped = 0;
  };

  void require(Location customer);
  [[nodiscard]] double worth(Stop stop) const {
    const Load units =
        isAllOrNothing(stop.location) ? std::min<Load>(stop.quantity, 1) : stop.quantity;
    return terms_[stop.location].worth * static_cast<double>(units);
  }

  const Problem& problem_;
  double meanDemand_;
  double markup_ = 1;
  bool hasOptionalOrders_ = false;
  Penalty penalty_;
  double typicalDropCost_;
  /// By location.
  std::vector<Terms> terms_;
  std::vector<Location> short_;
  Totals totals_;
  Totals keptTotals_;
  /// What `undo` writes back, last first.
  std::vector<Stop> replaced_;
};

}  // namespace sdvrp::anneal
