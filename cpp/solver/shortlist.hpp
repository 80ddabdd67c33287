#pragma once

#include <vector>

#include "solver/problem.hpp"

namespace sdvrp {

/// The nearest customers seen so far, nearest first. Of equals, the first seen wins.
class Shortlist {
public:
  explicit Shortlist(int count) : gaps_(count) {}

  /// Empties the list, which is from now on written to `customers`.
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

}  // namespace sdvrp
