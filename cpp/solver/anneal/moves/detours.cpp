#include "solver/anneal/moves/detours.hpp"

#include <algorithm>
#include <limits>

#include "solver/anneal/moves/avx2.hpp"

namespace sdvrp::anneal {
namespace {

constexpr float kFar = std::numeric_limits<float>::infinity();

float detourAt(const float* to, const float* from, const WorkingRoute& path, int leg) {
  return to[path.location(leg)] + from[path.location(leg + 1)] - path.leg(leg);
}

void leastPortable(const float* to, const float* from, const WorkingRoute* paths, const int* routes,
                   int count, float* detours) {
  for (int index = 0; index < count; ++index) {
    const WorkingRoute& path = paths[routes[index]];
    float least = kFar;
    for (int leg = 0; leg <= path.stops(); ++leg) {
      least = std::min(least, detourAt(to, from, path, leg));
    }
    detours[index] = least;
  }
}

#ifdef SDVRP_AVX2
// NOLINTBEGIN(portability-simd-intrinsics, *-reinterpret-cast)

/// With symmetric distances, one block of eight look-ups serves both ends of seven legs.
template <bool kSymmetric>
SDVRP_AVX2_CODE void leastAvx2(const float* to, const float* from, const WorkingRoute* paths,
                               const int* routes, int count, float* detours) {
  constexpr int kStep = kSymmetric ? WorkingRoute::kBlock - 1 : WorkingRoute::kBlock;
  const __m256i nextLane = _mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 7);
  const __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, kSymmetric ? kNoLimit : 7);
  for (int index = 0; index < count; ++index) {
    const WorkingRoute& path = paths[routes[index]];
    __m256 least = _mm256_set1_ps(kFar);
    for (int leg = 0; leg <= path.stops(); leg += kStep) {
      const __m256 in = gather(to, path.locations() + leg);
      const __m256 out = kSymmetric ? _mm256_permutevar8x32_ps(in, nextLane)
                                    : gather(from, path.locations() + leg + 1);
      const __m256 detour =
          _mm256_sub_ps(_mm256_add_ps(in, out), _mm256_loadu_ps(path.legs() + leg));
      const __m256i isPadding = _mm256_cmpgt_epi32(lanes, _mm256_set1_epi32(path.stops() - leg));
      // Padding becomes NaN, and the minimum of NaN and a number is the second operand.
      least = _mm256_min_ps(_mm256_or_ps(detour, _mm256_castsi256_ps(isPadding)), least);
    }
    detours[index] = leastLane(least);
  }
}

// NOLINTEND(portability-simd-intrinsics, *-reinterpret-cast)
#endif

}  // namespace

Detours::Detours(const Distances& distances, [[maybe_unused]] Path path)
    : distances_(distances), kernel_(leastPortable) {
#ifdef SDVRP_AVX2
  if (path == Path::Fastest && hasAvx2()) {
    kernel_ = distances.isSymmetric() ? leastAvx2<true> : leastAvx2<false>;
  }
#endif
}

int Detours::bestLeg(Location customer, const WorkingRoute& path) const {
  const float* to = distances_.rowTo(customer);
  const float* from = distances_.rowFrom(customer);
  float least = kFar;
  int best = 0;
  for (int leg = 0; leg <= path.stops(); ++leg) {
    const float detour = detourAt(to, from, path, leg);
    best += (leg - best) * static_cast<int>(detour < least);
    least = std::min(least, detour);
  }
  return best;
}

}  // namespace sdvrp::anneal
