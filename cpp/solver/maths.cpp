#include "solver/maths.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace sdvrp {

double sine(double radians) {
  if (radians < 0) {
    return -sine(-radians);
  }
  if (radians > kPi) {
    return -sine(radians - kPi);
  }
  const double x = std::min(radians, kPi - radians);
  double series = 1;
  for (int k = 24; k >= 2; k -= 2) {
    series = 1 - series * x * x / (k * (k + 1));
  }
  return x * series;
}

double arcSine(double value) {
  if (value > 0.5) {
    return kPi / 2 - 2 * arcSine(std::sqrt((1 - value) / 2));
  }
  const double square = value * value;
  if (square < 1e-4) {  // Four terms are exact here, and places within 120 km take no more.
    return value * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (15.0 / 336))));
  }
  double sum = value;
  double term = value;
  for (int k = 1; term > sum * 1e-16; k += 2) {
    term *= square * (static_cast<double>(k * k) / ((k + 1) * (k + 2)));
    sum += term;
  }
  return sum;
}

double logarithm(double value) {
  constexpr double kLogTwo = 0.69314718055994530942;
  constexpr std::uint64_t kMantissaBits = 52;
  constexpr std::uint64_t kBias = 1023;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const int exponent = static_cast<int>(bits >> kMantissaBits) - static_cast<int>(kBias);
  bits = (bits & ((std::uint64_t{1} << kMantissaBits) - 1)) | (kBias << kMantissaBits);
  double mantissa = 0;
  std::memcpy(&mantissa, &bits, sizeof bits);
  const double z = (mantissa - 1) / (mantissa + 1);
  const double s = z * z;
  return exponent * kLogTwo + z * (2 + s * (2.0 / 3 + s * (2.0 / 5 + s * (2.0 / 7 + s * 2 / 9))));
}

double exponential(double exponent) {
  const double x = exponent / 1024;
  double power = 1 + x * (1 + x * (0.5 + x / 6));
  for (int squarings = 0; squarings < 10; ++squarings) {
    power *= power;
  }
  return power;
}

}  // namespace sdvrp
