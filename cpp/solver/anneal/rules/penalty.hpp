#pragma once

#include <algorithm>

#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

/// What the search pays for each unit by which it breaks a limit. A limit that is broken gets
/// dearer, and one that is kept gets cheaper, so the search stays near the edge of what is allowed.
class Penalty {
public:
  /// The bounds are multiples of the first price.
  explicit Penalty(double first, double least = kLeastPenalty, double most = kMostPenalty)
      : first_(first), least_(first * least), most_(first * most), price_(first) {}

  [[nodiscard]] double price() const { return price_; }
  void reset() { price_ = first_; }
  void maximise() { price_ = most_; }
  void adapt(bool isBroken) {
    price_ = std::clamp(price_ * (isBroken ? kPenaltyRise : kPenaltyFall), least_, most_);
  }

private:
  double first_;
  double least_;
  double most_;
  double price_;
};

}  // namespace sdvrp::anneal
