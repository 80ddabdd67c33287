#pragma once

// The functions of libm round differently from one platform to the next. These use only the
// operations that IEEE 754 defines exactly, so they give the same bits everywhere.

namespace sdvrp {

constexpr double kPi = 3.14159265358979323846;

/// For angles from -2 pi to 2 pi.
double sine(double radians);

/// For values from 0 to 1.
double arcSine(double value);

/// The natural logarithm of a positive value, to about six digits.
double logarithm(double value);

/// For exponents from -20 to 20, to about four digits.
double exponential(double exponent);

}  // namespace sdvrp
