#pragma once

#include <algorithm>

namespace sdvrp::anneal {

/// As `std::min_element`, for a range that is not empty, but with no branch to mispredict.
inline float* firstLeast(float* first, const float* last) {
  float least = *first;
  int best = 0;
  for (int index = 1; index < last - first; ++index) {
    best += (index - best) * static_cast<int>(first[index] < least);
    least = std::min(least, first[index]);
  }
  return first + best;
}

}  // namespace sdvrp::anneal
