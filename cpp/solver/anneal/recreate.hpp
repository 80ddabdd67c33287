#pragma once

#include <vector>

#include "solver/anneal/draft.hpp"
#include "solver/anneal/placer.hpp"
#include "solver/anneal/shortcuts.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Delivers again all that a ruin removed.
class Recreate {
public:
  Recreate(const Rules& rules, const Distances& distances, const Penalties& penalties, Draft& draft,
           Random& random);

  /// Returns whether the draft is whole again at a cost of at most `threshold`. If not, it must be
  /// undone. `lostRoute` tells that the ruin emptied a route.
  bool within(double threshold, std::vector<Stop>& owed, bool lostRoute);

private:
  void order(std::vector<Stop>& owed);
  bool placeWildly(std::vector<Stop>& owed, Placer::Manner manner);
  bool place(const std::vector<Stop>& owed, Placer::Manner manner, double threshold);
  void placeAtRandom(Stop& owed);

  const Rules& rules_;
  const Distances& distances_;
  const Penalties& penalties_;
  Draft& draft_;
  Random& random_;
  Placer placer_;
  Shortcuts shortcuts_;
  double wildChance_;

  std::vector<float> keys_;
  std::vector<Stop> ordered_;
};

}  // namespace sdvrp::anneal
