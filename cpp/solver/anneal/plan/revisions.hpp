#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace sdvrp::anneal {

/// Values by index that are worked out anew, never edited. So the old one is swapped out of the way
/// and back, and `undo` copies nothing.
template <typename Value>
class Revisions {
public:
  [[nodiscard]] const Value& operator[](int index) const { return values_[index]; }
  [[nodiscard]] const Value* data() const { return values_.data(); }

  void reserve(int size) {
    if (static_cast<int>(values_.size()) < size) {
      values_.resize(size);
      isRevised_.resize(size);
    }
  }

  /// The value to overwrite. It may hold anything.
  Value& revise(int index) {
    if (isRevised_[index] == 0) {
      isRevised_[index] = 1;
      if (backups_.size() == revised_.size()) {
        backups_.emplace_back();
      }
      std::swap(values_[index], backups_[revised_.size()]);
      revised_.push_back(index);
    }
    return values_[index];
  }

  void keep() {
    for (const int index : revised_) {
      isRevised_[index] = 0;
    }
    revised_.clear();
  }

  void undo() {
    for (std::size_t rank = 0; rank < revised_.size(); ++rank) {
      std::swap(values_[revised_[rank]], backups_[rank]);
    }
    keep();
  }

private:
  std::vector<Value> values_;
  std::vector<unsigned char> isRevised_;
  std::vector<int> revised_;
  /// In step with `revised_`.
  std::vector<Value> backups_;
};

}  // namespace sdvrp::anneal
