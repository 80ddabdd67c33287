// Sorting short lists without a branch, which a processor would mispredict half the time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "solver/lanes.hpp"
#include "solver/units.hpp"

namespace sdvrp {

/// A number and an index in one integer. Keys order as their numbers do, to nearly four digits, and
/// the index breaks a tie.
using SortKey = std::int32_t;

constexpr int kKeyIndices = 2048;
/// Above every key.
constexpr SortKey kNoKey = kNoLimit;

/// A number below 0 counts as 0. The index is taken modulo `kKeyIndices`.
inline SortKey sortKey(float number, int index) {
  SortKey bits = 0;  // The bits of floats order as their magnitudes do.
  std::memcpy(&bits, &number, sizeof bits);
  return (std::max(bits, 0) & -kKeyIndices) | (index & (kKeyIndices - 1));
}

inline int indexIn(SortKey key) {
  return key & (kKeyIndices - 1);
}

/// For each of eight keys, how many of a list are below it.
inline std::array<int, kLanes> countBelow(const SortKey* eight, const SortKey* keys, int count) {
  std::array<int, kLanes> counts{};
#ifdef SDVRP_LANES
  // Every processor has vectors of this width. Compilers make poor use of them on the loop below.
  using Four = SortKey __attribute__((vector_size(16)));
  Four low;
  Four high;
  std::memcpy(&low, eight, sizeof low);
  std::memcpy(&high, eight + kLanes / 2, sizeof high);
  Four belowLow{};
  Four belowHigh{};
  for (int index = 0; index < count; ++index) {
    belowLow -= keys[index] < low;
    belowHigh -= keys[index] < high;
  }
  std::memcpy(counts.data(), &belowLow, sizeof belowLow);
  std::memcpy(counts.data() + kLanes / 2, &belowHigh, sizeof belowHigh);
#else
  for (int lane = 0; lane < kLanes; ++lane) {
    for (int index = 0; index < count; ++index) {
      counts[lane] += static_cast<int>(keys[index] < eight[lane]);
    }
  }
#endif
  return counts;
}

/// Calls `place` with the index of each key and its rank, from 0 for the least. The keys must all
/// differ, and it must be safe to read `kLanes` more.
template <typename Place>
void rankKeys(const SortKey* keys, int count, const Place& place) {
  for (int first = 0; first < count; first += kLanes) {
    const std::array<int, kLanes> ranks = countBelow(keys + first, keys, count);
    for (int lane = 0; lane < std::min(kLanes, count - first); ++lane) {
      place(indexIn(keys[first + lane]), ranks[lane]);
    }
  }
}

}  // namespace sdvrp
