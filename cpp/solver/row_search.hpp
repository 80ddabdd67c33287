#pragma once

#include <vector>

#include "solver/distances.hpp"
#include "solver/sort_keys.hpp"

namespace sdvrp {

/// Finds the nearest customers in the rows of a table, by whichever way is shorter. It is quickest
/// if each customer is near the one before.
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
