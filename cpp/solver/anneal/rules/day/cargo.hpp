#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "solver/anneal/plan/working_route.hpp"
#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// What a route asks of its vehicle, beside room.
struct Cargo {
  Skills skills;
  /// By measure.
  std::vector<double> extraLoads;
};

/// The limits on which vehicle may carry what: skills and extra measures.
class CargoRule {
public:
  explicit CargoRule(const Problem& problem)
      : problem_(problem),
        words_(problem.day.vehicles[0].skills.size()),
        measures_(problem.day.vehicles[0].extraCapacities.size()) {}

  [[nodiscard]] bool binds() const { return words_ + measures_ > 0; }
  [[nodiscard]] bool dependsOnQuantity() const { return measures_ > 0; }

  void clear(Cargo& cargo) const {
    cargo.skills.assign(words_, 0);
    cargo.extraLoads.assign(measures_, 0);
  }

  void add(Stop stop, Cargo& cargo) const {
    const Order& order = problem_.day.orders[stop.location];
    for (std::size_t word = 0; word < words_; ++word) {
      cargo.skills[word] |= order.skills[word];
    }
    for (std::size_t measure = 0; measure < measures_; ++measure) {
      cargo.extraLoads[measure] += order.extraLoads[measure] * static_cast<double>(stop.quantity) /
                                   static_cast<double>(problem_.demands[stop.location]);
    }
  }

  [[nodiscard]] bool serves(const Vehicle& vehicle, Location customer) const {
    return words_ == 0 || hasAll(vehicle, problem_.day.orders[customer].skills);
  }

  [[nodiscard]] bool carries(const Vehicle& vehicle, const Cargo& cargo) const {
    for (std::size_t measure = 0; measure < measures_; ++measure) {
      if (cargo.extraLoads[measure] > vehicle.extraCapacities[measure] * (1 + kSumTolerance)) {
        return false;
      }
    }
    return hasAll(vehicle, cargo.skills);
  }

  /// The most of a stop's quantity that a vehicle can add to its cargo.
  [[nodiscard]] Load mostToAdd(const Vehicle& vehicle, const Cargo& cargo, Stop stop) const {
    for (std::size_t measure = 0; measure < measures_; ++measure) {
      const double whole = problem_.day.orders[stop.location].extraLoads[measure];
      const double room =
          vehicle.extraCapacities[measure] * (1 + kSumTolerance / 2) - cargo.extraLoads[measure];
      const double most = room * static_cast<double>(problem_.demands[stop.location]) / whole;
      if (whole > 0 && most < static_cast<double>(stop.quantity)) {
        stop.quantity = static_cast<Load>(std::max(most, 0.0));
      }
    }
    return serves(vehicle, stop.location) ? stop.quantity : 0;
  }

private:
  [[nodiscard]] bool hasAll(const Vehicle& vehicle, const Skills& skills) const {
    Skills::value_type lacking = 0;
    for (std::size_t word = 0; word < words_; ++word) {
      lacking |= skills[word] & ~vehicle.skills[word];
    }
    return lacking == 0;
  }

  const Problem& problem_;
  std::size_t words_;
  std::size_t measures_;
};

}  // namespace sdvrp::anneal
