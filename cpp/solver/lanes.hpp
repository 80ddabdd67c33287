// Eight numbers at a time, in the vector types of GCC and Clang. A kernel that is written with them
// becomes AVX2, NEON or WebAssembly SIMD, and gives the same bits as its portable loop.
#pragma once

#include <cstdint>
#include <cstring>
#include <initializer_list>

#include "solver/units.hpp"

// MSVC has no such types, and clang-cl lacks __builtin_cpu_supports. They take the portable loops.
#if defined(__GNUC__) && !defined(_MSC_VER)
#if defined(__x86_64__)
#define SDVRP_LANES __attribute__((target("avx2")))
#include <immintrin.h>
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#define SDVRP_LANES
#include <arm_neon.h>
#elif defined(__wasm_simd128__)
#define SDVRP_LANES
#endif
#endif

namespace sdvrp {

constexpr int kLanes = 8;

/// Which form of a kernel runs. They differ only in speed.
enum class KernelPath : std::uint8_t { Portable, Fastest };

/// Whether this processor runs the functions that are marked `SDVRP_LANES`.
inline bool hasLanes() {
#if !defined(SDVRP_LANES)
  return false;
#elif defined(__x86_64__)
  return static_cast<bool>(__builtin_cpu_supports("avx2"));
#else
  return true;
#endif
}

#if defined(SDVRP_LANES) && defined(__x86_64__)
template <typename Work>
SDVRP_LANES __attribute__((flatten)) auto withAvx2(const Work& work) {
  return work();
}
#endif

/// Runs plain code, compiled for the widest vectors that this processor has.
template <typename Work>
auto vectorised(const Work& work) {
#if defined(SDVRP_LANES) && defined(__x86_64__)
  if (hasLanes()) {
    return withAvx2(work);
  }
#endif
  return work();
}

#ifdef SDVRP_LANES
// NOLINTBEGIN(portability-simd-intrinsics, *-reinterpret-cast)

using Floats = float __attribute__((vector_size(32)));
/// Also what a comparison gives: all bits set in the lanes where it holds.
using Ints = std::int32_t __attribute__((vector_size(32)));

SDVRP_LANES inline Floats lanesOf(float all) {
  return Floats{all, all, all, all, all, all, all, all};
}

SDVRP_LANES inline Floats lanesAt(const float* first) {
  Floats lanes;
  std::memcpy(&lanes, first, sizeof lanes);
  return lanes;
}

SDVRP_LANES inline Ints lanesAt(const std::int32_t* first) {
  Ints lanes;
  std::memcpy(&lanes, first, sizeof lanes);
  return lanes;
}

SDVRP_LANES inline Ints laneNumbers() {
  return Ints{0, 1, 2, 3, 4, 5, 6, 7};
}

SDVRP_LANES inline Ints bitsOf(Floats lanes) {
  return reinterpret_cast<Ints>(lanes);
}

SDVRP_LANES inline Floats fromBits(Ints bits) {
  return reinterpret_cast<Floats>(bits);
}

/// Eight loads are as quick as the processor's own gather, and on some much quicker.
SDVRP_LANES inline Floats gather(const float* row, const Location* at) {
  return Floats{row[at[0]], row[at[1]], row[at[2]], row[at[3]],
                row[at[4]], row[at[5]], row[at[6]], row[at[7]]};
}

/// The second operand if either is NaN.
SDVRP_LANES inline Floats lesser(Floats left, Floats right) {
#ifdef __x86_64__
  return _mm256_min_ps(left, right);
#else
  return left < right ? left : right;
#endif
}

SDVRP_LANES inline Floats greater(Floats left, Floats right) {
#ifdef __x86_64__
  return _mm256_max_ps(left, right);
#else
  return left > right ? left : right;
#endif
}

/// Each lane takes the one that `order` names, from 0 to 7.
SDVRP_LANES inline Floats permuted(Floats lanes, Ints order) {
#ifdef __x86_64__
  return _mm256_permutevar8x32_ps(lanes, reinterpret_cast<__m256i>(order));
#else
  using Bytes = std::uint8_t __attribute__((vector_size(16)));
  struct Halves {
    Bytes low;
    Bytes high;
  };
  const Ints bytes = order * 0x04040404 + 0x03020100;
  Halves table;
  Halves halves;
  std::memcpy(&table, &lanes, sizeof table);
  std::memcpy(&halves, &bytes, sizeof halves);
  for (Bytes* half : {&halves.low, &halves.high}) {
#ifdef __aarch64__
    *half = vqtbl2q_u8(uint8x16x2_t{{table.low, table.high}}, *half);
#else
    using Signed = signed char __attribute__((vector_size(16)));
    *half = Bytes(__builtin_wasm_swizzle_i8x16(Signed(table.low), Signed(*half)) |
                  __builtin_wasm_swizzle_i8x16(Signed(table.high), Signed(*half - 16)));
#endif
  }
  std::memcpy(&lanes, &halves, sizeof lanes);
  return lanes;
#endif
}

/// No lane may be NaN.
SDVRP_LANES inline float leastLane(Floats x) {
  x = lesser(x, Floats{x[4], x[5], x[6], x[7], x[0], x[1], x[2], x[3]});
  x = lesser(x, Floats{x[2], x[3], x[0], x[1], x[6], x[7], x[4], x[5]});
  return lesser(x, Floats{x[1], x[0], x[3], x[2], x[5], x[4], x[7], x[6]})[0];
}

// NOLINTEND(portability-simd-intrinsics, *-reinterpret-cast)
#endif

}  // namespace sdvrp
