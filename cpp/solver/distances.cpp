#include "solver/distances.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

#include "solver/lanes.hpp"
#include "solver/maths.hpp"

namespace sdvrp {
namespace {

/// The mean radius, as the IUGG defines it.
constexpr double kEarthRadiusKm = 6371.0088;
/// A missing road costs as much as this many of the dearest direct trips.
constexpr double kNoRoadTrips = 256;
/// A distance this many times longer than any other is taken to mean that there is no road.
constexpr double kStandInTimes = 16;
/// Columns are read or written this many at a time, so that going down them stays in the cache.
constexpr int kStrip = 16;

double straight(const Point& from, const Point& to) {
  return std::sqrt(squaredGap(from, to));
}

double roundedHalfUp(double distance) {
  const double raised = distance + 0.5;
  return static_cast<double>(static_cast<std::int64_t>(raised));
}

}  // namespace

Distances::Distances(const Problem& problem, bool wantsTable)
    : problem_(problem),
      openEnd_(problem.isDay() ? problem.locations() : kOpenEnd),
      size_(problem.locations() + (problem.isDay() ? 1 : 0)),
      durations_(problem.day.durations) {
  if (problem.metric == Metric::Matrix) {
    surveyMatrix();
  } else {
    placePoints();
  }
  if (wantsTable &&
      static_cast<int>(size_) <= (problem.isDay() ? kMaxDayTableSize : kMaxTableSize)) {
    fillTable();
  }
  if (problem.isDay()) {
    prepareTimes();
  }
}

Distances Distances::withTable() const {
  Distances copy = *this;
  copy.fillTable();
  return copy;
}

double Distances::exact(Location from, Location to) const {
  if (from == openEnd_ || to == openEnd_) {
    return 0;
  }
  switch (problem_.metric) {
    case Metric::Euclidean:
      return straight(points_[from], points_[to]);
    case Metric::Rounded:
      return roundedHalfUp(straight(points_[from], points_[to]));
    case Metric::Truncated:
      return static_cast<double>(
                 static_cast<std::int64_t>(10 * straight(points_[from], points_[to]))) /
             10;
    case Metric::GreatCircle:
      return 2 * kEarthRadiusKm * arcSine(std::min(1.0, straight(points_[from], points_[to]) / 2));
    case Metric::Matrix:
      break;
  }
  const std::int32_t row = problem_.rowOf(from);
  const std::int32_t column = problem_.rowOf(to);
  return durationsLackRoads_ && durations_(row, column) == kInfinity ? kInfinity
                                                                     : problem_.matrix(row, column);
}

double Distances::exact(const Route& route) const {
  double distance = 0;
  Location previous = kDepot;
  for (const Stop& stop : route) {
    distance += exact(previous, stop.location);
    previous = stop.location;
  }
  return distance + exact(previous, kDepot);
}

float Distances::computed(Location from, Location to) const {
  return static_cast<float>(std::min<double>(exact(from, to), noRoad_));
}

void Distances::readRow(Location from, const Location* to, int count, double* row) const {
  if (problem_.metric == Metric::Euclidean || problem_.metric == Metric::Rounded) {
    // With no test in them, these loops become vector code.
    for (int index = 0; index < count; ++index) {
      row[index] = straight(points_[from], points_[to[index]]);
    }
    for (int index = 0; index < count && problem_.metric == Metric::Rounded; ++index) {
      row[index] = roundedHalfUp(row[index]);
    }
    return;
  }
  if (problem_.metric != Metric::Matrix || durationsLackRoads_) {
    for (int index = 0; index < count; ++index) {
      row[index] = exact(from, to[index]);
    }
    return;
  }
  const std::int32_t own = problem_.rowOf(from);
  const double* entries = problem_.matrix.row(own);
  for (int index = 0; index < count; ++index) {
    const std::int32_t column = problem_.rowOf(to[index]);
    row[index] = column == own ? 0 : entries[column];
  }
}

void Distances::placePoints() {
  points_.reserve(size_);
  for (Location location = 0; location < problem_.locations(); ++location) {
    const double first = problem_.coordinates[2 * location];
    const double second = problem_.coordinates[2 * location + 1];
    if (problem_.metric != Metric::GreatCircle) {
      points_.push_back({first, second, 0});
      continue;
    }
    const double latitude = first * kPi / 180;
    const double longitude = second * kPi / 180;
    const double ring = sine(kPi / 2 - latitude);
    points_.push_back({ring * sine(kPi / 2 - longitude), ring * sine(longitude), sine(latitude)});
  }
}

/// Every location; with crowded rows, one of each.
std::vector<Location> Distances::listPlaces() {
  std::vector<Location> places(problem_.locations());
  std::iota(places.begin(), places.end(), 0);
  if (!problem_.hasCrowdedRows()) {
    return places;
  }
  crowds_.resize(problem_.matrix.width());
  for (const Location location : std::exchange(places, {})) {
    crowds_[problem_.rowOf(location)].push_back(location);
  }
  const auto isEmpty = [](const std::vector<Location>& crowd) { return crowd.empty(); };
  crowds_.erase(std::remove_if(crowds_.begin(), crowds_.end(), isEmpty), crowds_.end());
  for (const std::vector<Location>& crowd : crowds_) {
    places.push_back(crowd[0]);
  }
  return places;
}

void Distances::surveyMatrix() {
  const std::vector<Location> places = listPlaces();
  const int size = static_cast<int>(places.size());
  for (std::size_t row = 0; row < durations_.width() && !durationsLackRoads_; ++row) {
    durationsLackRoads_ = std::count(durations_.row(row), durations_.row(row + 1), kInfinity) > 0;
  }
  double longest = 0;
  double nextLongest = 0;
  std::vector<double> row(size);
  for (const Location from : places) {
    readRow(from, places.data(), size, row.data());
    for (const double distance : row) {
      if (distance == kInfinity) {
        lacksRoads_ = true;
      } else if (distance > nextLongest && distance != longest) {
        nextLongest = std::min(longest, distance);
        longest = std::max(longest, distance);
      }
    }
  }
  for (Location first = 0; first < size && symmetric_; first += kStrip) {
    for (Location to = first; to < size; ++to) {
      for (Location from = first; from < std::min(first + kStrip, to); ++from) {
        symmetric_ =
            symmetric_ && exact(places[from], places[to]) == exact(places[to], places[from]);
      }
    }
  }
  double fixedCost = problem_.vehicleCost;
  for (const Vehicle& vehicle : problem_.day.vehicles) {
    fixedCost = std::max(fixedCost, vehicle.vehicleCost);
  }
  const double dearestTrip = 2 * longest + fixedCost + problem_.stopCost;
  noRoad_ = static_cast<float>(kNoRoadTrips * (dearestTrip > 0 ? dearestTrip : 1));
  const bool hasStandIn = nextLongest > 0 && longest > kStandInTimes * nextLongest;
  standIn_ = hasStandIn ? static_cast<float>(longest) : noRoad_;
}

void Distances::fillTable() {
  transposed_ = symmetric_ ? 0 : size_ * size_;
  table_.resize(transposed_ + size_ * size_);
  if (problem_.metric == Metric::Euclidean) {
    vectorised([this] { fillPlanarTable(); });
    return;
  }
  const int size = problem_.locations();
  std::vector<Location> all(size);
  std::iota(all.begin(), all.end(), 0);
  std::vector<double> row(size);
  for (Location from = 0; from < size; ++from) {
    const int count = symmetric_ ? from : size;
    readRow(from, all.data(), count, row.data());
    for (Location to = 0; to < count; ++to) {
      table_[from * size_ + to] = static_cast<float>(std::min<double>(row[to], noRoad_));
    }
  }
  transposeTable();
}

/// As vector code, working out both halves is quicker than copying one to the other.
void Distances::fillPlanarTable() {
  const int size = problem_.locations();
  std::vector<double> xs(size);
  std::vector<double> ys(size);
  for (Location location = 0; location < size; ++location) {
    xs[location] = points_[location][0];
    ys[location] = points_[location][1];
  }
  for (Location from = 0; from < size; ++from) {
    float* row = &table_[from * size_];
    for (Location to = 0; to < size; ++to) {
      const double dx = xs[from] - xs[to];
      const double dy = ys[from] - ys[to];
      row[to] = static_cast<float>(std::sqrt(dx * dx + dy * dy));
    }
  }
}

/// Of a symmetric table, the half below the diagonal becomes the half above.
void Distances::transposeTable() {
  const int size = problem_.locations();
  for (Location first = 0; first < size; first += kStrip) {
    const Location end = std::min(first + kStrip, size);
    for (Location to = 0; to < (symmetric_ ? end : size); ++to) {
      for (Location from = symmetric_ ? std::max(first, to + 1) : first; from < end; ++from) {
        table_[transposed_ + to * size_ + from] = table_[from * size_ + to];
      }
    }
  }
}

void Distances::prepareTimes() {
  hasOwnTimes_ = !durations_.empty() || lacksRoads_;
  const double pace = (1 - kRoughness) / (hasOwnTimes_ ? 1 : problem_.day.speed);
  pace_ = static_cast<float>(std::min<double>(pace, std::numeric_limits<float>::max()));
  const int size = problem_.locations();
  if (hasTable() && hasOwnTimes_) {
    times_.resize(4 * size_ * size_);
    for (Location from = 0; from < size; ++from) {
      for (Location to = 0; to < size; ++to) {
        const std::array<float, 2> leg{rowFrom(from)[to], static_cast<float>(travelTime(from, to))};
        std::copy_n(leg.begin(), 2, &times_[2 * (from * size_ + to)]);
        std::copy_n(leg.begin(), 2, &times_[2 * ((size_ + to) * size_ + from)]);
      }
    }
  }
}

}  // namespace sdvrp
