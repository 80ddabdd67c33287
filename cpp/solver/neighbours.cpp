#include "solver/neighbours.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace sdvrp {
namespace {

/// Scanning this many points is quicker than cutting them in two.
constexpr int kLeafSize = 12;
/// Customers between two looks at the clock.
constexpr int kCheckEvery = 32;

/// The nearest customers seen so far, nearest first. Of equals, the first seen wins.
class Shortlist {
public:
  explicit Shortlist(int count) : gaps_(count) {}

  void restart(Location* customers) {
    customers_ = customers;
    size_ = 0;
    bound_ = kInfinity;
  }

  /// What a customer must be nearer than to get on the list.
  [[nodiscard]] double bound() const { return bound_; }

  void offer(Location customer, double gap) {
    if (gap >= bound_) {
      return;
    }
    const int count = static_cast<int>(gaps_.size());
    int slot = size_ < count ? size_++ : count - 1;
    for (; slot > 0 && gaps_[slot - 1] > gap; --slot) {
      gaps_[slot] = gaps_[slot - 1];
      customers_[slot] = customers_[slot - 1];
    }
    gaps_[slot] = gap;
    customers_[slot] = customer;
    if (size_ == count) {
      bound_ = gaps_.back();
    }
  }

private:
  std::vector<double> gaps_;
  Location* customers_ = nullptr;
  int size_ = 0;
  double bound_ = kInfinity;
};

/// A k-d tree laid out in one array: each range is cut at its middle, across its widest axis.
class KdTree {
public:
  explicit KdTree(const std::vector<Point>& points) : cuts_(points.size()) {
    for (Location customer = 1; customer < static_cast<Location>(points.size()); ++customer) {
      entries_.push_back({points[customer], customer});
    }
    build(0, size());
  }

  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  [[nodiscard]] Location customerAt(int index) const { return entries_[index].customer; }

  /// Offers the list every customer in a range that may be near the one at `index`.
  void search(int index, int begin, int end, Shortlist& list) const {
    const Point& origin = entries_[index].point;
    if (end - begin <= kLeafSize) {
      for (int other = begin; other < end; ++other) {
        const Point& point = entries_[other].point;
        const double dx = point[0] - origin[0];
        const double dy = point[1] - origin[1];
        const double dz = point[2] - origin[2];
        if (other != index) {
          list.offer(entries_[other].customer, dx * dx + dy * dy + dz * dz);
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

private:
  struct Entry {
    Point point;
    Location customer;
  };
  struct Cut {
    int axis = 0;
    double value = 0;
  };

  [[nodiscard]] int widestAxis(int begin, int end) const {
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

  void build(int begin, int end) {
    const int axis = widestAxis(begin, end);
    const auto before = [axis](const Entry& one, const Entry& other) {
      return std::pair(one.point[axis], one.customer) <
             std::pair(other.point[axis], other.customer);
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

  std::vector<Entry> entries_;
  std::vector<Cut> cuts_;
};

}  // namespace

Neighbours::Neighbours(const Distances& distances, int count, const Budget& budget)
    : count_(std::max(0, std::min(count, distances.size() - 2))),
      lists_(static_cast<std::size_t>(distances.size()) * count_),
      order_(distances.size() - 1) {
  std::iota(order_.begin(), order_.end(), 1);
  if (count_ == 0) {
    return;
  }
  const bool complete = distances.metric() == Metric::Matrix ? searchMatrix(distances, budget)
                                                             : searchPoints(distances, budget);
  if (!complete) {
    takeFromOrder();
  }
}

bool Neighbours::searchPoints(const Distances& distances, const Budget& budget) {
  const KdTree tree(distances.points());
  for (int index = 0; index < tree.size(); ++index) {
    order_[index] = tree.customerAt(index);
  }
  Shortlist list(count_);
  for (int index = 0; index < tree.size(); ++index) {
    if ((index + 1) % kCheckEvery == 0 && budget.isInterrupted()) {
      return false;
    }
    list.restart(&lists_[static_cast<std::size_t>(order_[index]) * count_]);
    tree.search(index, 0, tree.size(), list);
  }
  return true;
}

bool Neighbours::searchMatrix(const Distances& distances, const Budget& budget) {
  const int customers = distances.size() - 1;
  Shortlist list(count_);
  for (Location customer = 1; customer <= customers; ++customer) {
    if (customer % kCheckEvery == 0 && budget.isInterrupted()) {
      return false;
    }
    list.restart(&lists_[static_cast<std::size_t>(customer) * count_]);
    for (int step = 1; step < customers; ++step) {
      const Location other = customer + step - (customer + step > customers ? customers : 0);
      list.offer(other, std::min(distances(customer, other), distances(other, customer)));
    }
  }
  return true;
}

void Neighbours::takeFromOrder() {
  const std::size_t customers = order_.size();
  count_ = 2;
  for (std::size_t index = 0; index < customers; ++index) {
    const std::size_t first = static_cast<std::size_t>(order_[index]) * count_;
    lists_[first] = order_[(index + 1) % customers];
    lists_[first + 1] = order_[(index + customers - 1) % customers];
  }
}

}  // namespace sdvrp
