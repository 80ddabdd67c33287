#include "solver/anneal/moves/timed_detours.hpp"

#include "solver/anneal/moves/avx2.hpp"

namespace sdvrp::anneal {
namespace {

#ifdef SDVRP_AVX2
// NOLINTBEGIN(portability-simd-intrinsics)

/// The distances and rough times of eight legs, before `pace`.
struct TimedLegs {
  __m256 distances;
  __m256 times;
};

SDVRP_AVX2_CODE inline __m128 gatherTwo(const float* timedRow, Location one, Location other) {
  // NOLINTBEGIN(*-reinterpret-cast): the intrinsics take a pair of floats only so.
  const __m128i low = _mm_loadl_epi64(reinterpret_cast<const __m128i*>(timedRow + 2 * one));
  return _mm_loadh_pi(_mm_castsi128_ps(low), reinterpret_cast<const __m64*>(timedRow + 2 * other));
  // NOLINTEND(*-reinterpret-cast)
}

/// A distance and its time stand together, and so take one load.
SDVRP_AVX2_CODE inline TimedLegs gatherTimed(const float* timedRow, const Location* at) {
  const __m256 first =
      _mm256_setr_m128(gatherTwo(timedRow, at[0], at[1]), gatherTwo(timedRow, at[4], at[5]));
  const __m256 second =
      _mm256_setr_m128(gatherTwo(timedRow, at[2], at[3]), gatherTwo(timedRow, at[6], at[7]));
  return {_mm256_shuffle_ps(first, second, 0x88), _mm256_shuffle_ps(first, second, 0xdd)};
}

/// One stop's detours, eight legs at a time.
class TimedBlocks {
public:
  TimedBlocks(const Distances& distances, const TimedStop& stop)
      : hasOwnTimes_(distances.hasOwnTimes()),
        to_(hasOwnTimes_ ? distances.timedRowTo(stop.customer) : distances.rowTo(stop.customer)),
        from_(hasOwnTimes_ ? distances.timedRowFrom(stop.customer)
                           : distances.rowFrom(stop.customer)),
        pace_(distances.pace()),
        stop_(stop) {}

  /// Infinite past the route's last leg.
  [[nodiscard]] SDVRP_AVX2_CODE __m256 at(const WorkingRoute& path, const LegTimes* times,
                                          int leg) const {
    const auto [in, out] = legsAround(path.locations() + leg);
    const __m256 detour = _mm256_sub_ps(_mm256_add_ps(in.distances, out.distances),
                                        _mm256_loadu_ps(path.legs() + leg));
    __m256 isOut = _mm256_castsi256_ps(_mm256_cmpgt_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                                                          _mm256_set1_epi32(path.stops() - leg)));
    if (times) {
      const __m256 pace = _mm256_set1_ps(pace_);
      const __m256 timeIn = _mm256_mul_ps(pace, in.times);
      const __m256 timeOut = _mm256_mul_ps(pace, out.times);
      const __m256 start =
          _mm256_max_ps(_mm256_add_ps(_mm256_loadu_ps(&times->departures[leg]), timeIn),
                        _mm256_set1_ps(stop_.open));
      const __m256 next =
          _mm256_add_ps(_mm256_add_ps(start, _mm256_set1_ps(stop_.service)), timeOut);
      isOut = _mm256_or_ps(isOut, _mm256_cmp_ps(start, _mm256_set1_ps(stop_.close), _CMP_GT_OQ));
      isOut = _mm256_or_ps(
          isOut, _mm256_cmp_ps(next, _mm256_loadu_ps(&times->deadlines[leg]), _CMP_GT_OQ));
    }
    return _mm256_blendv_ps(detour, _mm256_set1_ps(LegTimes::kNever), isOut);
  }

  SDVRP_AVX2_CODE void least(const WorkingRoute* paths, const LegTimes* times, const int* routes,
                             int count, float* detours) const {
    for (int index = 0; index < count; ++index) {
      const WorkingRoute& path = paths[routes[index]];
      const LegTimes* own = times ? &times[routes[index]] : nullptr;
      __m256 least = _mm256_set1_ps(LegTimes::kNever);
      int leg = 0;
      // Times only rise along a route, so the legs that may do are all in one stretch.
      while (own && leg + WorkingRoute::kBlock <= path.stops() &&
             own->deadlines[leg + WorkingRoute::kBlock - 1] < stop_.open) {
        leg += WorkingRoute::kBlock;
      }
      do {
        least = _mm256_min_ps(at(path, own, leg), least);
        leg += WorkingRoute::kBlock;
      } while (leg <= path.stops() && (own == nullptr || own->departures[leg] <= stop_.close));
      detours[index] = leastLane(least);
    }
  }

  SDVRP_AVX2_CODE void byLeg(const WorkingRoute& path, const LegTimes* times,
                             float* detours) const {
    for (int leg = 0; leg <= path.stops(); leg += WorkingRoute::kBlock) {
      _mm256_storeu_ps(detours + leg, at(path, times, leg));
    }
  }

private:
  struct Ways {
    TimedLegs in;
    TimedLegs out;
  };

  [[nodiscard]] SDVRP_AVX2_CODE Ways legsAround(const Location* locations) const {
    if (hasOwnTimes_) {
      return {gatherTimed(to_, locations), gatherTimed(from_, locations + 1)};
    }
    const __m256 in = gather(to_, locations);
    if (from_ != to_) {
      const __m256 out = gather(from_, locations + 1);
      return {{in, in}, {out, out}};
    }
    // Where distances are symmetric, all but the last way out are also ways in.
    const __m256 next = _mm256_permutevar8x32_ps(in, _mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 7));
    const __m256 out =
        _mm256_blend_ps(next, _mm256_set1_ps(from_[locations[WorkingRoute::kBlock]]), 0x80);
    return {{in, in}, {out, out}};
  }

  bool hasOwnTimes_;
  const float* to_;
  const float* from_;
  float pace_;
  TimedStop stop_;
};

// NOLINTEND(portability-simd-intrinsics)
#endif

}  // namespace

TimedDetours::TimedDetours(const Distances& distances, Detours::Path path)
    : distances_(distances),
      usesAvx2_(path == Detours::Path::Fastest && distances.hasTable() && hasAvx2()) {}

void TimedDetours::least(const TimedStop& stop, const std::vector<WorkingRoute>& paths,
                         const LegTimes* times, const int* routes, int count,
                         float* detours) const {
#ifdef SDVRP_AVX2
  if (usesAvx2_) {
    TimedBlocks(distances_, stop).least(paths.data(), times, routes, count, detours);
    return;
  }
#endif
  for (int index = 0; index < count; ++index) {
    const WorkingRoute& path = paths[routes[index]];
    const LegTimes* own = times ? &times[routes[index]] : nullptr;
    float least = LegTimes::kNever;
    for (int leg = 0; leg <= path.stops(); ++leg) {
      least = std::min(least, atLeg(stop, path, own, leg));
    }
    detours[index] = least;
  }
}

void TimedDetours::byLeg(const TimedStop& stop, const WorkingRoute& path, const LegTimes* times,
                         float* detours) const {
#ifdef SDVRP_AVX2
  if (usesAvx2_) {
    TimedBlocks(distances_, stop).byLeg(path, times, detours);
    return;
  }
#endif
  for (int leg = 0; leg <= path.stops(); ++leg) {
    detours[leg] = atLeg(stop, path, times, leg);
  }
}

inline float TimedDetours::atLeg(const TimedStop& stop, const WorkingRoute& path,
                                 const LegTimes* times, int leg) const {
  // Travel only adds to these times, so most legs are ruled out before any distance is needed.
  if (times &&
      (times->departures[leg] > stop.close || stop.open + stop.service > times->deadlines[leg])) {
    return LegTimes::kNever;
  }
  const Location before = path.location(leg);
  const Location after = path.location(leg + 1);
  const float in = distances_.inbound(before, stop.customer);
  const float out = distances_(stop.customer, after);
  if (times) {
    const float timeIn = distances_.roughTime(before, stop.customer, in);
    const float start = std::max(times->departures[leg] + timeIn, stop.open);
    const float timeOut = distances_.roughTime(stop.customer, after, out);
    if (start > stop.close || start + stop.service + timeOut > times->deadlines[leg]) {
      return LegTimes::kNever;
    }
  }
  return in + out - path.leg(leg);
}

}  // namespace sdvrp::anneal
