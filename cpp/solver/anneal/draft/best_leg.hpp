#pragma once

#include "solver/anneal/draft/draft_route.hpp"

namespace sdvrp::anneal {

/// Eight legs that a stop could go on.
struct LegChoice {
  const LegBlock* block;
  const DraftRoute* route;
  /// The multiple of its cost at which a stop there is judged.
  float weight;
};

/// The leg that has time for a stop and is judged the cheapest: a draft's hottest loop.
struct BestLeg {
  /// The most blocks that can be compared.
  static constexpr int kMostChoices = 256;

  using Finder = BestLeg (*)(const Distances& distances, const DraftStop& stop,
                             const LegChoice* choices, int count);
  static Finder finder(const DraftTerms& terms, KernelPath path = KernelPath::Fastest);

  /// To three digits. Infinite if there is no such leg.
  float score;
  int choice;
  int lane;
};

}  // namespace sdvrp::anneal
