#pragma once

#include <array>
#include <cstring>

#include "solver/distances.hpp"
#include "solver/lanes.hpp"

namespace sdvrp::anneal {

#ifdef SDVRP_LANES
/// The ways to and from one customer, read from the table for eight legs of a route at a time.
class StopRows {
public:
  struct Legs {
    Floats distances;
    /// As `Distances::roughTime` gives them.
    Floats times;
  };
  struct Ways {
    Legs in;
    Legs out;
  };

  StopRows(const Distances& distances, Location customer)
      : hasOwnTimes_(distances.hasOwnTimes()),
        to_(hasOwnTimes_ ? distances.timedRowTo(customer) : distances.rowTo(customer)),
        from_(hasOwnTimes_ ? distances.timedRowFrom(customer) : distances.rowFrom(customer)),
        pace_(distances.pace()) {}

  /// For the legs between nine locations.
  [[nodiscard]] SDVRP_LANES Ways around(const Location* locations) const {
    if (hasOwnTimes_) {
      return {gatherTimed(to_, locations), gatherTimed(from_, locations + 1)};
    }
    const Floats in = gather(to_, locations);
    if (from_ != to_) {
      const Floats out = gather(from_, locations + 1);
      return {{in, pace_ * in}, {out, pace_ * out}};
    }
    // Where distances are symmetric, all but the last way out are also ways in.
    Floats out = permuted(in, Ints{1, 2, 3, 4, 5, 6, 7, 7});
    out = laneNumbers() == kLanes - 1 ? lanesOf(from_[locations[kLanes]]) : out;
    return {{in, pace_ * in}, {out, pace_ * out}};
  }

private:
  /// The distances and times of four legs, in turns. They stand together, so take one load each.
  SDVRP_LANES static Floats gatherPairs(const float* timedRow, std::array<Location, 4> at) {
    using Pairs = double __attribute__((vector_size(32)));
    const auto pairAt = [timedRow](Location location) {
      double pair = 0;
      std::memcpy(&pair, timedRow + 2 * location, sizeof pair);
      return pair;
    };
    const Pairs pairs{pairAt(at[0]), pairAt(at[1]), pairAt(at[2]), pairAt(at[3])};
    return reinterpret_cast<Floats>(pairs);  // NOLINT(*-reinterpret-cast)
  }

  [[nodiscard]] SDVRP_LANES Legs gatherTimed(const float* timedRow, const Location* at) const {
    const Floats x = gatherPairs(timedRow, {at[0], at[1], at[4], at[5]});
    const Floats y = gatherPairs(timedRow, {at[2], at[3], at[6], at[7]});
    return {Floats{x[0], x[2], y[0], y[2], x[4], x[6], y[4], y[6]},
            pace_ * Floats{x[1], x[3], y[1], y[3], x[5], x[7], y[5], y[7]}};
  }

  bool hasOwnTimes_;
  const float* to_;
  const float* from_;
  float pace_;
};
#endif

}  // namespace sdvrp::anneal
