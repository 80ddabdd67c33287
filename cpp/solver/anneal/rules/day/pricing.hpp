#pragma once

#include <algorithm>

#include "solver/anneal/rules/day/schedule.hpp"
#include "solver/anneal/rules/day/trip.hpp"
#include "solver/anneal/rules/length.hpp"
#include "solver/anneal/setting.hpp"

namespace sdvrp::anneal {

/// What one vehicle's day comes to.
struct Price {
  double cost = 0;
  double distance = 0;
  double duration = 0;
  /// The duration without waiting.
  double work = 0;
  /// They are paid for in the cost, and do not make a day invalid.
  int missingRoads = 0;
  bool isValid = true;
};

/// The costs of a vehicle, and the limits on its day as a whole. Every day that the search keeps or
/// weighs is priced here.
class Pricing {
public:
  Pricing(const Setting& setting, ScheduleRule& schedule)
      : distances_(setting.distances),
        schedule_(schedule),
        length_(setting.problem),
        stopCost_(setting.problem.stopCost) {
    const std::vector<Vehicle>& vehicles = setting.problem.day.vehicles;
    isExact_ = length_.binds() || std::any_of(vehicles.begin(), vehicles.end(), limitsDistance);
  }

  [[nodiscard]] const LengthRule& length() const { return length_; }
  /// Whether a limit needs distances to their last digit.
  [[nodiscard]] bool isExact() const { return isExact_; }
  [[nodiscard]] bool lacksRoads() const { return distances_.lacksRoads(); }

  /// Adds a leg to a trip's distance; with a `sign` of -1, takes it off.
  template <typename Sums>
  void addLeg(Location from, Location to, Sums& sums, int sign = 1) const {
    const double noRoad = distances_.noRoad();
    const double leg =
        isExact_ ? std::min(distances_.exact(from, to), noRoad) : distances_(from, to);
    sums.distance += sign * leg;
    sums.missingRoads += leg >= noRoad ? sign : 0;
  }

  /// Leaves aside whether the vehicle can carry each trip's load and cargo. There must be a trip.
  [[nodiscard]] Price price(const Vehicle& vehicle, const Trips& trips) const {
    Price price;
    int stops = 0;
    for (const Trip& trip : trips) {
      Price route{0, trip.distance, 0, 0, trip.missingRoads};
      addLeg(vehicle.depot, trip.first, route);
      addLeg(trip.last, &trip == &trips.back() ? distances_.endOf(vehicle) : vehicle.depot, route);
      price.isValid = price.isValid && length_.excess(driven(route) + trip.stopLength) == 0;
      price.distance += route.distance;
      price.missingRoads += route.missingRoads;
      stops += trip.stops;
    }
    price.isValid = price.isValid && stops <= vehicle.maxStops &&
                    static_cast<int>(trips.size()) <= vehicle.maxTrips &&
                    driven(price) <= vehicle.maxDistance * (1 + kSumTolerance);
    if (schedule_.binds()) {
      const ScheduleRule::Timing timing = schedule_.time(vehicle, trips);
      price.duration = timing.duration;
      price.work = timing.work;
      price.isValid = price.isValid && timing.isValid;
    }
    price.cost = vehicle.vehicleCost + vehicle.distanceCost * driven(price) +
                 vehicle.timeCost * price.duration + stopCost_ * stops +
                 price.missingRoads * std::max(vehicle.distanceCost, 1.0) * distances_.noRoad();
    return price;
  }

  /// What a day would cost more on another kind, if it were just as far and as long.
  [[nodiscard]] static double ofSameDay(const Vehicle& own, const Vehicle& other,
                                        const Price& price) {
    return other.vehicleCost - own.vehicleCost +
           (other.distanceCost - own.distanceCost) * price.distance +
           (other.timeCost - own.timeCost) * price.duration;
  }

private:
  static bool limitsDistance(const Vehicle& vehicle) { return vehicle.maxDistance < kInfinity; }

  /// The distance without the stand-ins for missing roads.
  [[nodiscard]] double driven(const Price& price) const {
    return price.distance - price.missingRoads * static_cast<double>(distances_.noRoad());
  }

  const Distances& distances_;
  ScheduleRule& schedule_;
  LengthRule length_;
  double stopCost_;
  bool isExact_;
};

}  // namespace sdvrp::anneal
