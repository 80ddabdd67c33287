// Sorting short lists without a branch, which a processor would mispredict half the time.
#pragma once

#include <algorithm>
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

/// A number below 0 counts as 0. Of the index, only the rest after `kKeyIndices` is kept.
inline SortKey sortKey(float number, int index) {
  SortKey bits = 0;  // The bits of floats order as their magnitudes do.
  std::memcpy(&bits, &number, sizeof bits);
  return (std::max(bits, 0) & -kKeyIndices) | (index & (kKeyIndices - 1));
}

inline int indexIn(SortKey key) {
  return key & (kKeyIndices - 1);
}

/// Calls `place` with the index of each key and its rank, from 0 for the least. The keys must all
/// differ, and have room for `kLanes` more.
template <typename Place>
void rankKeys(SortKey* keys, int count, const Place& place) {
  std::fill_n(keys + count, kLanes, kNoKey);
  for (int index = 0; index < count; ++index) {
    int rank = 0;
    for (int first = 0; first < count; first += kLanes) {
      for (int lane = 0; lane < kLanes; ++lane) {
        rank += static_cast<int>(keys[first + lane] < keys[index]);
      }
    }
    place(indexIn(keys[index]), rank);
  }
}

}  // namespace sdvrp
