#pragma once

#include <array>
#include <vector>

#include "solver/anneal/draft/best_leg.hpp"
#include "solver/anneal/draft/draft.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// `Recreate`, on a draft.
class DraftRecreate {
public:
  DraftRecreate(const Setting& setting, const Ledger& ledger, const DraftPlan& plan, Draft& draft,
                Random& random);

  /// Makes the deliveries in turn. Returns false as soon as the draft adds more than the threshold.
  bool within(double threshold, const std::vector<Stop>& owed);

private:
  static constexpr int kNoiseStarts = 256;

  /// A block of a slot's route.
  struct Source {
    const LegBlock* block;
    int slot;
    int firstLeg;
  };

  void takeNearRoutes(const std::vector<Stop>& owed);
  void listBlocks();
  bool deliver(Stop owed, double threshold);
  bool topUp(Stop& owed);
  int listChoices(const DraftStop& stop);
  bool insert(int slot, int leg, Stop stop);
  [[nodiscard]] double priceOfLeaving(Stop owed) const;

  const Neighbours& neighbours_;
  const Ledger& ledger_;
  const DraftPlan& plan_;
  Draft& draft_;
  Random& random_;
  BestLeg::Finder find_;
  std::array<float, kNoiseStarts + Draft::kSlots> noise_{};

  /// As in `Manner`.
  bool isNoisy_ = false;
  float tripShare_ = 1;
  double dropWeight_ = 1;

  int sourceCount_ = 0;
  std::array<Source, BestLeg::kMostChoices> sources_{};
  std::array<float, Draft::kSlots> weights_{};
  std::array<LegChoice, BestLeg::kMostChoices> choices_{};
  /// By choice.
  std::array<int, BestLeg::kMostChoices> chosenSources_{};
};

}  // namespace sdvrp::anneal
