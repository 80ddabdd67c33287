#pragma once

#include <cstdint>
#include <vector>

#include "solver/anneal/draft/draft_route.hpp"
#include "solver/anneal/rules/day/ledger.hpp"

namespace sdvrp::anneal {

/// An order in the terms of a draft.
struct DraftOrder {
  /// With no quantity.
  DraftStop stop;
  float servicePerUnit = 0;
  /// Whether it may be cut anywhere. If not, what a ruin takes of it goes back in one piece.
  bool isDivisible = false;
  std::uint64_t skills = 0;
};

/// The plan that a ledger keeps, as drafts read it. A route is worked out when it is first needed.
class DraftPlan {
public:
  explicit DraftPlan(const Ledger& ledger);

  [[nodiscard]] const DraftTerms& terms() const { return terms_; }
  [[nodiscard]] const DraftOrder& order(Location customer) const { return orders_[customer]; }
  [[nodiscard]] DraftStop stop(Stop stop) const {
    const DraftOrder& order = orders_[stop.location];
    DraftStop drafted = order.stop;
    drafted.service += order.servicePerUnit * static_cast<float>(stop.quantity);
    drafted.quantity = stop.quantity;
    return drafted;
  }
  /// For a day of one trip.
  [[nodiscard]] const DraftVehicle& vehicle(Kind kind) const { return vehicles_[kind]; }
  /// The depot, or where the day ends.
  [[nodiscard]] static DraftStop terminus(Location location);

  /// Must come between a change to the ledger's plan and the next reading.
  void resize();
  /// The route must have stops.
  [[nodiscard]] const DraftRoute& operator[](int route) {
    if (isFresh_[route] == 0) {
      read(route);
    }
    return routes_[route];
  }
  /// Tells that a vehicle's day has changed.
  void forget(int vehicle);
  void forgetAll() { isFresh_.assign(isFresh_.size(), 0); }

private:
  void read(int route);
  void placeInDay(int route, DraftVehicle& drafted) const;
  [[nodiscard]] RoughSegment rough(const TimeSegment& segment) const;

  const Ledger& ledger_;
  DraftTerms terms_;
  std::vector<DraftOrder> orders_;
  std::vector<DraftVehicle> vehicles_;
  std::vector<DraftRoute> routes_;
  std::vector<std::uint8_t> isFresh_;
};

}  // namespace sdvrp::anneal
