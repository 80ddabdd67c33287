#include "solver/kd_tree.hpp"

#include <algorithm>
#include <utility>

namespace sdvrp {
namespace {

/// Scanning this many points is quicker than cutting them in two.
constexpr int kLeafSize = 12;

}  // namespace

KdTree::KdTree(const std::vector<Point>& points, Location end)
    : cuts_(points.size()), indices_(points.size()) {
  entries_.reserve(points.size());
  for (Location customer = 1; customer < end && !points.empty(); ++customer) {
    entries_.push_back({points[customer], customer});
  }
  if (size() > 0) {
    build(0, size());
  }
  for (int index = 0; index < size(); ++index) {
    indices_[customerAt(index)] = index;
  }
}

void KdTree::build(int begin, int end) {
  const int axis = widestAxis(begin, end);
  const auto before = [axis](const Entry& one, const Entry& other) {
    return std::pair(one.point[axis], one.customer) < std::pair(other.point[axis], other.customer);
  };
  const auto first = entries_.begin();
  if (end - begin <= kLeafSize) {
    // Standard libraries leave different orders behind nth_element.
    std::sort(first + begin, first + end, before);
    return;
  }
  const int middle = (begin + end) / 2;
  std::nth_element(first + begin, first + middle, first + end, before);
  cuts_[middle] = {axis, entries_[middle].point[axis]};
  build(begin, middle);
  build(middle, end);
}

int KdTree::widestAxis(int begin, int end) const {
  Point low = entries_[begin].point;
  Point high = low;
  for (int index = begin; index < end; ++index) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], entries_[index].point[axis]);
      high[axis] = std::max(high[axis], entries_[index].point[axis]);
    }
  }
  const Point widths{high[0] - low[0], high[1] - low[1], high[2] - low[2]};
  return static_cast<int>(std::max_element(widths.begin(), widths.end()) - widths.begin());
}

void KdTree::search(int index, int begin, int end, Shortlist& list) const {
  const Point& origin = entries_[index].point;
  if (end - begin <= kLeafSize) {
    for (int other = begin; other < end; ++other) {
      if (other != index) {
        list.offer(entries_[other].customer, squaredGap(origin, entries_[other].point));
      }
    }
    return;
  }
  const int middle = (begin + end) / 2;
  const double offset = origin[cuts_[middle].axis] - cuts_[middle].value;
  const bool lowFirst = offset == 0 ? index < middle : offset < 0;
  search(index, lowFirst ? begin : middle, lowFirst ? middle : end, list);
  if (offset * offset < list.bound()) {
    search(index, lowFirst ? middle : begin, lowFirst ? end : middle, list);
  }
}

}  // namespace sdvrp
