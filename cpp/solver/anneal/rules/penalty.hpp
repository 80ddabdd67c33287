#pragma once

#include <algorithm>

#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

/// What the search pays for each unit by which it breaks a limit. A limit that is broken gets
/// dearer, and one that is kept gets cheaper, so the search stays near the edge of what is allowed.
class Penalty {
public:
  explicit Penalty(double first) : first_(first), price_(first) {}

  [[nodiscard]] double price() const { return price_; }
  void reset() { price_ = first_; }
  void adapt(bool isBroken) {
    price_ = std::clamp(price_ * (isBroken ? kPenaltyRise : kPenaltyFall), first_ * kLeastPenalty,
                        first_ * kMostPenalty);
  }

private:
  double first_;
  double price_;
};

}  // namespace sdvrp::anneal
