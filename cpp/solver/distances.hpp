#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solver/problem.hpp"

namespace sdvrp {

/// Several times what single precision can lose in a few sums, as a share of each term.
constexpr double kRoughness = 1e-6;

/// A place in space. On Earth it is a unit vector; on a plane its third coordinate is 0.
using Point = std::array<double, 3>;

inline double squaredGap(const Point& from, const Point& to) {
  const double dx = from[0] - to[0];
  const double dy = from[1] - to[1];
  const double dz = from[2] - to[2];
  return dx * dx + dy * dy + dz * dz;
}

/// A leg as a search sees it, in single precision.
struct RoughLeg {
  float distance = 0;
  float time = 0;
};

/// Distances and travel times between locations: from a table while that fits the cache, and
/// computed beyond.
class Distances {
public:
  /// Past this many locations a table takes milliseconds to fill and no longer fits the cache.
  static constexpr int kMaxTableSize = 640;

  /// A day is searched whole, and its iterations are slower, so it pays for a larger one.
  static constexpr int kMaxDayTableSize = 1500;

  /// A table does not pay if few distances will be read.
  explicit Distances(const Problem& problem, bool wantsTable = true);
  /// Those of a textbook problem, with a table whatever its size.
  [[nodiscard]] Distances withTable() const;

  /// The distance that a plan is charged: infinite where there is no road.
  [[nodiscard]] double exact(Location from, Location to) const;
  /// The exact distance of a trip from the depot and back.
  [[nodiscard]] double exact(const Route& route) const;

  /// The exact distances to `count` locations, sooner than one at a time.
  void readRow(Location from, const Location* to, int count, double* row) const;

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

  /// Exact. 0 where there is no road, since its distance already has a price.
  [[nodiscard]] double travelTime(Location from, Location to) const {
    if (durations_.empty()) {
      const double distance = exact(from, to);
      return distance < kInfinity ? distance / problem_.day.speed : 0;
    }
    if (from == openEnd_ || to == openEnd_) {
      return 0;
    }
    const double duration = durations_(problem_.rowOf(from), problem_.rowOf(to));
    return duration < kInfinity ? duration : 0;
  }
  /// In single precision, and a little too short. `distance` is the one that a search compares.
  [[nodiscard]] float roughTime(Location from, Location to, float distance) const {
    return pace_ * (hasOwnTimes_ ? static_cast<float>(travelTime(from, to)) : distance);
  }
  /// Both of those for a leg, from the row that a kernel reads for its start.
  [[nodiscard]] RoughLeg roughLeg(Location from, Location to) const {
    return times_.empty() ? withTime(from, to, (*this)(from, to))
                          : fromPair(timedRowFrom(from) + 2 * to);
  }
  /// The same, from the row for its end.
  [[nodiscard]] RoughLeg roughLegTo(Location from, Location to) const {
    return times_.empty() ? withTime(from, to, inbound(from, to))
                          : fromPair(timedRowTo(to) + 2 * from);
  }
  /// Whether rough times are `pace` times those of the rows below, and not times the distances.
  [[nodiscard]] bool hasOwnTimes() const { return hasOwnTimes_; }
  /// Like `rowFrom` and `rowTo`, with each distance followed by its time. They need the table.
  [[nodiscard]] const float* timedRowFrom(Location from) const {
    return &times_[2 * (from * size_)];
  }
  [[nodiscard]] const float* timedRowTo(Location to) const {
    return &times_[2 * ((size_ + to) * size_)];
  }
  [[nodiscard]] float pace() const { return pace_; }
  /// Where a vehicle's day ends. An open end is a location at no distance from any other.
  [[nodiscard]] Location endOf(const Vehicle& vehicle) const {
    return vehicle.end == kOpenEnd ? openEnd_ : vehicle.end;
  }

  /// The number of customers, plus one for the first depot.
  [[nodiscard]] int size() const { return problem_.size(); }
  /// With crowded rows, the locations of each row in use, ascending. Otherwise empty.
  [[nodiscard]] const std::vector<std::vector<Location>>& crowds() const { return crowds_; }
  [[nodiscard]] Metric metric() const { return problem_.metric; }
  [[nodiscard]] bool isSymmetric() const { return symmetric_; }
  [[nodiscard]] bool lacksRoads() const { return lacksRoads_; }
  /// Whether no road is missing, and none is a stand-in.
  [[nodiscard]] bool hasAllRoads() const { return !lacksRoads_ && standIn_ == noRoad_; }
  /// Stands in for a missing road: finite, but dearer than hundreds of the longest.
  [[nodiscard]] float noRoad() const { return noRoad_; }
  /// Whether a distance that a search compares is neither `noRoad()` nor a caller's stand-in for
  /// one: a number that the matrix holds far above all its others.
  [[nodiscard]] bool isRoad(float distance) const { return distance < standIn_; }
  /// By location; empty for a matrix. The nearer of two points is also the nearer location.
  [[nodiscard]] const std::vector<Point>& points() const { return points_; }

private:
  [[nodiscard]] float computed(Location from, Location to) const;
  [[nodiscard]] RoughLeg withTime(Location from, Location to, float distance) const {
    return {distance, roughTime(from, to, distance)};
  }
  [[nodiscard]] RoughLeg fromPair(const float* pair) const { return {pair[0], pace_ * pair[1]}; }
  void placePoints();
  void surveyMatrix();
  [[nodiscard]] std::vector<Location> listPlaces();
  void fillTable();
  void fillPlanarTable();
  void transposeTable();
  void prepareTimes();

  const Problem& problem_;
  /// The location that stands for an open end; in the textbook problem there is none.
  Location openEnd_;
  /// The width of a table.
  std::size_t size_;
  std::vector<Point> points_;
  std::vector<std::vector<Location>> crowds_;
  std::vector<float> table_;
  /// Where the table's transpose starts: 0 when the table is its own.
  std::size_t transposed_ = 0;
  bool symmetric_ = true;
  bool lacksRoads_ = false;
  /// Empty if times are worked out from distances.
  Matrix durations_;
  bool durationsLackRoads_ = false;
  /// Whether rough times do not follow from the distances that a search compares.
  bool hasOwnTimes_ = false;
  /// The timed rows from each location, and then those to each.
  std::vector<float> times_;
  float pace_ = 1;
  float noRoad_ = std::numeric_limits<float>::max();
  float standIn_ = noRoad_;
};

}  // namespace sdvrp
