#pragma once

#include <algorithm>
#include <vector>

#include "solver/anneal/plan/fleet.hpp"
#include "solver/anneal/plan/marks.hpp"

namespace sdvrp::anneal {

/// The price of change: `changeCost` for each vehicle that no longer serves a customer who has it
/// as a home.
class ChangeRule {
public:
  ChangeRule(const Problem& problem, const WorkingPlan& plan, const Fleet& fleet)
      : orders_(problem.day.orders), plan_(plan), fleet_(fleet), price_(problem.day.changeCost) {
    for (const Order& order : orders_) {
      homes_ += static_cast<int>(order.homes.size());
    }
  }

  [[nodiscard]] bool binds() const { return price_ > 0; }
  [[nodiscard]] double price() const { return price_; }
  /// For a plan whose vehicles serve this many customers at home.
  [[nodiscard]] double cost(int atHome) const { return price_ * (homes_ - atHome); }

  /// How many customers of a vehicle would be at home on a kind.
  [[nodiscard]] int atHome(int vehicle, Kind kind) {
    int count = 0;
    seen_.reset(static_cast<int>(orders_.size()));
    for (const int route : fleet_.routesOf(vehicle)) {
      for (int position = 1; position <= plan_[route].stops(); ++position) {
        const Location customer = plan_[route].location(position);
        count += isHome(customer, kind) && seen_.add(customer) ? 1 : 0;
      }
    }
    return count;
  }

  /// What the plan would get back if a customer went to all its homes.
  [[nodiscard]] double refund(Location customer) const {
    double refund = 0;
    for (const Kind home : orders_[customer].homes) {
      refund += isServedBy(customer, home) ? 0 : price_;
    }
    return refund;
  }

  /// What a new stop on a kind gives up of that refund.
  [[nodiscard]] double costOfStop(Location customer, Kind kind) const {
    if (!binds() || (isHome(customer, kind) && !isServedBy(customer, kind))) {
      return 0;
    }
    return std::min(price_, refund(customer));
  }

private:
  [[nodiscard]] bool isHome(Location customer, Kind kind) const {
    const std::vector<Kind>& homes = orders_[customer].homes;
    return std::find(homes.begin(), homes.end(), kind) != homes.end();
  }
  [[nodiscard]] bool isServedBy(Location customer, Kind kind) const {
    const std::vector<int>& routes = plan_.visits(customer);
    return std::any_of(routes.begin(), routes.end(), [this, kind](int route) {
      return fleet_.kindOf(fleet_.vehicleOf(route)) == kind;
    });
  }

  const std::vector<Order>& orders_;
  const WorkingPlan& plan_;
  const Fleet& fleet_;
  double price_;
  int homes_ = 0;
  Marks seen_;
};

}  // namespace sdvrp::anneal
