#pragma once

#include <vector>

#include "solver/distances.hpp"
#include "solver/shortlist.hpp"

namespace sdvrp {

/// A k-d tree of customers in one array: each range is cut at its middle, across its widest axis.
class KdTree {
public:
  /// The points are by location, if there are any. Those from 1 up to `end` are customers.
  KdTree(const std::vector<Point>& points, Location end);

  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  [[nodiscard]] Location customerAt(int index) const { return entries_[index].customer; }

  /// Offers the list every other customer that may be among the nearest.
  void search(Location customer, Shortlist& list) const {
    search(indices_[customer], 0, size(), list);
  }

private:
  struct Entry {
    Point point;
    Location customer;
  };
  struct Cut {
    int axis = 0;
    double value = 0;
  };

  void build(int begin, int end);
  [[nodiscard]] int widestAxis(int begin, int end) const;
  void search(int index, int begin, int end, Shortlist& list) const;

  std::vector<Entry> entries_;
  /// By the middle of a range.
  std::vector<Cut> cuts_;
  /// By location, where it stands in `entries_`.
  std::vector<int> indices_;
};

}  // namespace sdvrp
