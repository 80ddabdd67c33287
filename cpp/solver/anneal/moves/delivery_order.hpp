#pragma once

#include <vector>

#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// Puts the deliveries after a ruin in the order that the rules draw.
class DeliveryOrder {
public:
  template <typename Rules>
  void arrange(Rules& rules, std::vector<Stop>& owed) {
    const int count = static_cast<int>(owed.size());
    keys_.resize(count);
    ordered_.resize(count);
    rules.drawKeys(owed, keys_);
    // Counting ranks takes no branch, and beats sorting for a list this short.
    for (int index = 0; index < count; ++index) {
      int rank = 0;
      for (int other = 0; other < count; ++other) {
        rank += static_cast<int>(keys_[other] < keys_[index]) |
                (static_cast<int>(keys_[other] == keys_[index]) & static_cast<int>(other < index));
      }
      ordered_[rank] = owed[index];
    }
    owed.swap(ordered_);
  }

private:
  std::vector<float> keys_;
  std::vector<Stop> ordered_;
};

}  // namespace sdvrp::anneal
