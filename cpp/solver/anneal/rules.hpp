#pragma once

#include <algorithm>

#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// What the search pays for breaking a limit that it treats as soft.
struct Penalties {
  /// For each unit of load over capacity.
  double overload = 0;
  /// For each unit of route length over the limit.
  double overlength = 0;
};

/// Answers "may this delivery go here, and at what cost?".
///
/// The search never breaks the limits on vehicles, visits and least delivery. It may overload a
/// route, make it too long or take a missing road, at a price, but such a plan is never kept.
class Rules {
public:
  explicit Rules(const Problem& problem)
      : problem_(problem),
        limitsLength_(problem.maxRouteLength < kInfinity),
        limitsSplits_(!problem.maxVisits.empty() || !problem.minDeliveries.empty()) {}

  [[nodiscard]] Load capacity() const { return problem_.capacity; }
  [[nodiscard]] double stopCost() const { return problem_.stopCost; }
  [[nodiscard]] double vehicleCost() const { return problem_.vehicleCost; }
  [[nodiscard]] bool limitsLength() const { return limitsLength_; }
  [[nodiscard]] bool limitsSplits() const { return limitsSplits_; }
  /// Whether a stop can cost more than its detour.
  [[nodiscard]] bool chargesStops() const { return limitsLength_ || problem_.stopCost > 0; }
  [[nodiscard]] int maxVehicles() const { return problem_.maxVehicles; }

  [[nodiscard]] double serviceTime(Location customer) const {
    return problem_.serviceTimes.empty() ? 0 : problem_.serviceTimes[customer];
  }

  [[nodiscard]] int maxVisits(Location customer) const {
    return problem_.maxVisits.empty() ? kNoLimit : problem_.maxVisits[customer];
  }

  [[nodiscard]] Load minDelivery(Location customer) const {
    return problem_.minDeliveries.empty() ? 1 : std::max<Load>(1, problem_.minDeliveries[customer]);
  }

  [[nodiscard]] Load truckloads(Load quantity) const {
    return quantity <= capacity() ? 1 : (quantity + capacity() - 1) / capacity();
  }

  /// How much of a stop's quantity may move to the customer's other stops.
  [[nodiscard]] Load movable(Location customer, Load quantity) const {
    if (!limitsSplits_ || minDelivery(customer) == 1) {
      return quantity;
    }
    return quantity - minDelivery(customer);
  }

  /// Whether a customer who has `visits` stops can get `quantity` more from new ones.
  [[nodiscard]] bool isDeliverable(Location customer, Load quantity, int visits) const {
    const Load stops = truckloads(quantity);
    return quantity == 0 ||
           (stops <= maxVisits(customer) - visits && stops * minDelivery(customer) <= quantity);
  }

  /// The most of `wanted` that may go into `room` at a customer who then has `visits` stops, so
  /// that the rest can still be delivered. 0 if nothing may.
  [[nodiscard]] Load portion(Location customer, Load wanted, Load room, int visits,
                             bool isNewStop) const {
    if (room >= wanted) {
      return wanted;
    }
    if (!limitsSplits_ || room <= 0) {
      return std::max<Load>(room, 0);
    }
    const Load stopsNeeded = truckloads(wanted - room);
    const Load least = minDelivery(customer);
    const Load quantity = std::min(room, wanted - stopsNeeded * least);
    const bool allowed =
        stopsNeeded <= maxVisits(customer) - visits && quantity >= (isNewStop ? least : 1);
    return allowed ? quantity : 0;
  }

  /// How much of `wanted` an empty vehicle takes: all, overloaded, if no portion may go.
  [[nodiscard]] Load truckload(Location customer, Load wanted, int visits) const {
    const Load quantity = portion(customer, wanted, capacity(), visits, true);
    return quantity > 0 ? quantity : wanted;
  }

  /// How far a route is past the length limit. The least breach counts, so that it has a price.
  [[nodiscard]] double overlength(double length) const {
    const double limit = problem_.maxRouteLength;
    return length > limit * (1 + kSumTolerance) ? length - limit * (1 - kLeastBreach) : 0;
  }

  /// The cost of a new stop that adds `detour` to a route of the given length.
  [[nodiscard]] double costOfStop(Location customer, double detour, double length,
                                  const Penalties& penalties) const {
    double cost = detour + problem_.stopCost;
    if (limitsLength_) {
      const double longer = (length + detour + serviceTime(customer)) * (1 - kDetourError);
      cost += penalties.overlength * (overlength(longer) - overlength(length));
    }
    return cost;
  }

private:
  /// Detours are single precision: a route that may fit exactly gets the benefit of the doubt.
  static constexpr double kDetourError = 1e-6;
  static constexpr double kLeastBreach = 1e-3;

  const Problem& problem_;
  bool limitsLength_;
  bool limitsSplits_;
};

}  // namespace sdvrp::anneal
