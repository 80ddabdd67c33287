// The AVX2 operations that the kernels use, each as two of WebAssembly's and with the same bits. So
// the kernels are written once. Packing fails, with the name, if one uses an operation not here.
#pragma once

#ifdef __wasm_simd128__

#include <cstring>

namespace sdvrp::anneal {

using __m64 = long long;
using __m128 = float __attribute__((vector_size(16)));
using __m128i = long long __attribute__((vector_size(16)));
using __m256 = float __attribute__((vector_size(32)));
using __m256i = int __attribute__((vector_size(32)));

constexpr int _CMP_GT_OQ = 30;

inline __m256 _mm256_set1_ps(float all) {
  return __m256{all, all, all, all, all, all, all, all};
}

inline __m256i _mm256_set1_epi32(int all) {
  return __m256i{all, all, all, all, all, all, all, all};
}

template <typename... Lanes>
__m256 _mm256_setr_ps(Lanes... lanes) {
  return __m256{lanes...};
}

template <typename... Lanes>
__m256i _mm256_setr_epi32(Lanes... lanes) {
  return __m256i{lanes...};
}

inline __m256 _mm256_loadu_ps(const float* from) {
  __m256 lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

inline void _mm256_storeu_ps(float* to, __m256 lanes) {
  std::memcpy(to, &lanes, sizeof lanes);
}

inline __m256 _mm256_castsi256_ps(__m256i bits) {
  return reinterpret_cast<__m256>(bits);
}

inline __m256 _mm256_add_ps(__m256 left, __m256 right) {
  return left + right;
}

inline __m256 _mm256_sub_ps(__m256 left, __m256 right) {
  return left - right;
}

inline __m256 _mm256_mul_ps(__m256 left, __m256 right) {
  return left * right;
}

/// As on x64, the second operand if either is NaN.
inline __m256 _mm256_min_ps(__m256 left, __m256 right) {
  return left < right ? left : right;
}

inline __m256 _mm256_max_ps(__m256 left, __m256 right) {
  return left > right ? left : right;
}

inline __m256 _mm256_or_ps(__m256 left, __m256 right) {
  return _mm256_castsi256_ps(reinterpret_cast<__m256i>(left) | reinterpret_cast<__m256i>(right));
}

inline __m256i _mm256_cmpgt_epi32(__m256i left, __m256i right) {
  return left > right;
}

/// Only for _CMP_GT_OQ, the one comparison that has a name here.
inline __m256 _mm256_cmp_ps(__m256 left, __m256 right, int /*comparison*/) {
  return _mm256_castsi256_ps(left > right);
}

inline __m256 _mm256_blendv_ps(__m256 clear, __m256 set, __m256 mask) {
  return reinterpret_cast<__m256i>(mask) < 0 ? set : clear;
}

/// With a constant order, this folds into two shuffles.
inline __m256 _mm256_permutevar8x32_ps(__m256 lanes, __m256i order) {
  return __builtin_shufflevector(lanes, order);
}

inline __m128i _mm_loadl_epi64(const __m128i* from) {
  __m64 low;
  std::memcpy(&low, static_cast<const void*>(from), sizeof low);
  return __m128i{low, 0};
}

inline __m128 _mm_castsi128_ps(__m128i bits) {
  return reinterpret_cast<__m128>(bits);
}

inline __m128 _mm_loadh_pi(__m128 low, const __m64* from) {
  __m64 high;
  std::memcpy(&high, static_cast<const void*>(from), sizeof high);
  return _mm_castsi128_ps(__m128i{reinterpret_cast<__m128i>(low)[0], high});
}

inline __m256 _mm256_setr_m128(__m128 low, __m128 high) {
  return __builtin_shufflevector(low, high, 0, 1, 2, 3, 4, 5, 6, 7);
}

/// In each half, two lanes of `left` and then two of `right`, chosen by two bits each.
inline __m256 _mm256_shuffle_ps(__m256 left, __m256 right, int choices) {
  const auto lane = [choices](int index) { return (choices >> (2 * index)) & 3; };
  return __m256{left[lane(0)],     left[lane(1)],     right[lane(2)],     right[lane(3)],
                left[4 + lane(0)], left[4 + lane(1)], right[4 + lane(2)], right[4 + lane(3)]};
}

inline __m256 _mm256_blend_ps(__m256 clear, __m256 set, int bits) {
  return (__m256i{1, 2, 4, 8, 16, 32, 64, 128} & bits) != 0 ? set : clear;
}

inline float leastLane(__m256 lanes) {
  const auto least = [](auto left, auto right) { return left < right ? left : right; };
  auto half = least(__builtin_shufflevector(lanes, lanes, 0, 1, 2, 3),
                    __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7));
  half = least(half, __builtin_shufflevector(half, half, 2, 3, 2, 3));
  return least(half, __builtin_shufflevector(half, half, 1, 1, 3, 3))[0];
}

}  // namespace sdvrp::anneal

#endif
