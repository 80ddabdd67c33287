#pragma once

#include <cstdint>

namespace sdvrp {

/// SplitMix64 (Steele, Lea and Flood 2014). The standard library's distributions differ between
/// platforms, and a seed must give the same plan everywhere.
class Random {
public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ (mixed >> 30U)) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebU;
    return mixed ^ (mixed >> 31U);
  }

  /// Uniform from 0 to bound - 1.
  int below(int bound) {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }

  /// Uniform in [0, 1).
  double unit() { return static_cast<double>(static_cast<std::int64_t>(next() >> 11U)) * 0x1p-53; }

  bool chance(double probability) { return unit() < probability; }

private:
  std::uint64_t state_;
};

}  // namespace sdvrp
