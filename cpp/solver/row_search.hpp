#pragma once

#include <algorithm>
#include <vector>

#include "solver/distances.hpp"
#include "solver/sort_keys.hpp"

namespace sdvrp {

/// How far apart two places count as being. The mean of both ways cancels a slope, but one short
/// way is enough for a route, whatever the way back costs.
inline float nearness(float out, float back) {
  constexpr float kMostTimesShorter = 8;
  return std::min(out / 2 + back / 2, kMostTimesShorter * std::min(out, back));
}

/// Finds the nearest customers in the rows of a table. It is quickest if each customer is near the
/// one before.
class RowSearch {
public:
  /// The table may have up to `kKeyIndices` locations.
  explicit RowSearch(const Distances& distances);

  /// Writes `count` others, nearest first. Of equals, those that follow the customer come first.
  void search(Location customer, int count, Location* nearest);

private:
  void rankNearest(Location customer, int count);
  void fitBound(int least, int most);

  const Distances& distances_;
  /// By location.
  std::vector<SortKey> keys_;
  std::vector<SortKey> chosen_;
  std::vector<Location> ranked_;
  /// The keys below it are chosen.
  SortKey bound_ = kNoKey / 2;
};

}  // namespace sdvrp
