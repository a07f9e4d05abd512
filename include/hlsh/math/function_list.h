// The maths functions of half, float and double, by family and signature. From these lists come both the
// `hls::` functions and the `__hlsh_<format>_<name>` functions that synthesis builds.

#ifndef HLSH_MATH_FUNCTION_LIST_H
#define HLSH_MATH_FUNCTION_LIST_H

// clang-format off
#define HLSH_EXPONENTIAL_FUNCTIONS(UNARY, BINARY, family) \
  UNARY(family, exp) UNARY(family, exp2) UNARY(family, exp10) UNARY(family, expm1) \
  UNARY(family, log) UNARY(family, log2) UNARY(family, log10) UNARY(family, log1p)

#define HLSH_POWER_FUNCTIONS(UNARY, BINARY, family) \
  BINARY(family, pow) UNARY(family, cbrt) UNARY(family, rsqrt) BINARY(family, hypot)

#define HLSH_HYPERBOLIC_FUNCTIONS(UNARY, BINARY, family) \
  UNARY(family, sinh) UNARY(family, cosh) UNARY(family, tanh) \
  UNARY(family, asinh) UNARY(family, acosh) UNARY(family, atanh)

#define HLSH_CIRCULAR_FUNCTIONS(UNARY, BINARY, family) \
  UNARY(family, sin) UNARY(family, cos) UNARY(family, tan) \
  UNARY(family, sinpi) UNARY(family, cospi) UNARY(family, tanpi)

#define HLSH_INVERSE_CIRCULAR_FUNCTIONS(UNARY, BINARY, family) \
  UNARY(family, asin) UNARY(family, acos) UNARY(family, atan) BINARY(family, atan2) \
  UNARY(family, asinpi) UNARY(family, acospi) UNARY(family, atanpi) BINARY(family, atan2pi)

#define HLSH_ERROR_FUNCTIONS(UNARY, BINARY, family) UNARY(family, erf) UNARY(family, erfc)

#define HLSH_ROUNDING_FUNCTIONS(UNARY, BINARY, family) \
  UNARY(family, trunc) UNARY(family, floor) UNARY(family, ceil) UNARY(family, round) \
  UNARY(family, rint) UNARY(family, nearbyint) UNARY(family, roundeven) UNARY(family, fract)

#define HLSH_MANIPULATION_FUNCTIONS(UNARY, BINARY, family) \
  UNARY(family, fabs) UNARY(family, logb) UNARY(family, recip) BINARY(family, copysign) \
  BINARY(family, nextafter) BINARY(family, fdim) BINARY(family, fmax) BINARY(family, fmin) \
  BINARY(family, maxmag) BINARY(family, minmag)

#define HLSH_REMAINDER_FUNCTIONS(UNARY, BINARY, family) BINARY(family, fmod) BINARY(family, remainder)
// clang-format on

#endif
