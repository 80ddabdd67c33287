#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace sdvrp {

/// A quantity, in whole units of the problem's last decimal.
using Load = std::int64_t;

/// The index of a place: the depot, then the customers.
using Location = std::int32_t;

constexpr Location kDepot = 0;
constexpr std::int32_t kNoLimit = std::numeric_limits<std::int32_t>::max();
/// The share by which a route may pass its length limit: sums of the same legs in another order
/// differ in their last bits.
constexpr double kLengthTolerance = 1e-10;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

enum class Metric : std::uint8_t { Euclidean, Rounded, GreatCircle, Matrix };

/// A quantity left at a customer. A piece has the same shape.
struct Stop {
  Location location = kDepot;
  Load quantity = 0;
};

using Route = std::vector<Stop>;
using Plan = std::vector<Route>;

/// What to deliver, and the limits on how. Every customer has demand.
struct Problem {
  Metric metric = Metric::Euclidean;
  /// x, y or latitude, longitude for each location. Empty for a matrix.
  std::vector<double> coordinates;
  /// Row by row, infinite where there is no road. Empty for other metrics.
  std::vector<double> matrix;

  Load capacity = 0;
  /// By location; 0 for the depot.
  std::vector<Load> demands;

  /// Each of these is by location, or empty when no customer has one.
  std::vector<double> serviceTimes;
  std::vector<std::int32_t> maxVisits;
  std::vector<Load> minDeliveries;

  std::int32_t maxVehicles = kNoLimit;
  double maxRouteLength = kInfinity;
  double vehicleCost = 0;
  double stopCost = 0;

  /// The number of locations, the depot included.
  [[nodiscard]] int size() const { return static_cast<int>(demands.size()); }
};

}  // namespace sdvrp
