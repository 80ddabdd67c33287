#pragma once

#include "solver/units.hpp"

// MSVC and clang-cl lack __builtin_cpu_supports, and take the portable path.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_MSC_VER)
#define SDVRP_AVX2
#define SDVRP_AVX2_CODE __attribute__((target("avx2")))
#include <immintrin.h>
#elif defined(__wasm_simd128__)
#define SDVRP_AVX2
#define SDVRP_AVX2_CODE
#include "solver/anneal/moves/wasm_simd.hpp"
#endif

namespace sdvrp::anneal {

#ifdef SDVRP_AVX2
// NOLINTBEGIN(portability-simd-intrinsics)

inline bool hasAvx2() {
#ifdef __wasm_simd128__
  return true;
#else
  return static_cast<bool>(__builtin_cpu_supports("avx2"));
#endif
}

SDVRP_AVX2_CODE inline __m256 gather(const float* row, const Location* locations) {
  return _mm256_setr_ps(row[locations[0]], row[locations[1]], row[locations[2]], row[locations[3]],
                        row[locations[4]], row[locations[5]], row[locations[6]], row[locations[7]]);
}

#ifndef __wasm_simd128__
SDVRP_AVX2_CODE inline float leastLane(__m256 lanes) {
  __m128 half = _mm_min_ps(_mm256_castps256_ps128(lanes), _mm256_extractf128_ps(lanes, 1));
  half = _mm_min_ps(half, _mm_movehl_ps(half, half));
  return _mm_cvtss_f32(_mm_min_ss(half, _mm_movehdup_ps(half)));
}
#endif

// NOLINTEND(portability-simd-intrinsics)
#else

inline bool hasAvx2() {
  return false;
}

#endif

}  // namespace sdvrp::anneal
