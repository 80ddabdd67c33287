#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solver/problem.hpp"

namespace sdvrp {

/// A place in space. On Earth it is a unit vector; on a plane its third coordinate is 0.
using Point = std::array<double, 3>;

inline double squaredGap(const Point& from, const Point& to) {
  const double dx = from[0] - to[0];
  const double dy = from[1] - to[1];
  const double dz = from[2] - to[2];
  return dx * dx + dy * dy + dz * dz;
}

/// Distances between locations: from a table while that fits the cache, and computed beyond.
class Distances {
public:
  /// Past this many locations a table takes milliseconds to fill and no longer fits the cache.
  static constexpr int kMaxTableSize = 640;

  explicit Distances(const Problem& problem);

  /// The distance that a plan is charged: infinite where there is no road.
  [[nodiscard]] double exact(Location from, Location to) const;
  /// The exact distance of a trip from the depot and back.
  [[nodiscard]] double exact(const Route& route) const;

  /// The distance that a search compares: single precision, and `noRoad()` where there is no road.
  [[nodiscard]] float operator()(Location from, Location to) const {
    return hasTable() ? rowFrom(from)[to] : computed(from, to);
  }

  /// The same, read from the table's row for `to`: quicker when that row is in the cache.
  [[nodiscard]] float inbound(Location from, Location to) const {
    return hasTable() ? rowTo(to)[from] : computed(from, to);
  }

  [[nodiscard]] bool hasTable() const { return !table_.empty(); }
  /// The distances from one location to every other. Needs the table.
  [[nodiscard]] const float* rowFrom(Location from) const { return &table_[from * size_]; }
  /// The distances from every location to one. Needs the table.
  [[nodiscard]] const float* rowTo(Location to) const { return &table_[transposed_ + to * size_]; }

  [[nodiscard]] int size() const { return static_cast<int>(size_); }
  [[nodiscard]] Metric metric() const { return problem_.metric; }
  [[nodiscard]] bool isSymmetric() const { return symmetric_; }
  [[nodiscard]] bool lacksRoads() const { return lacksRoads_; }
  /// Stands in for a missing road: finite, but dearer than hundreds of the longest.
  [[nodiscard]] float noRoad() const { return noRoad_; }
  /// By location; empty for a matrix. The nearer of two points is also the nearer location.
  [[nodiscard]] const std::vector<Point>& points() const { return points_; }

private:
  [[nodiscard]] float computed(Location from, Location to) const;
  void placePoints();
  void surveyMatrix();
  void fillTable();

  const Problem& problem_;
  std::size_t size_;
  std::vector<Point> points_;
  std::vector<float> table_;
  /// Where the table's transpose starts: 0 when the table is its own.
  std::size_t transposed_ = 0;
  bool symmetric_ = true;
  bool lacksRoads_ = false;
  float noRoad_ = std::numeric_limits<float>::max();
};

}  // namespace sdvrp
