// Every maths function as one on the bits of a format: `on_bits<binary32>::sin(word)`.
// Simulation calls these, and the operator library wraps the same ones for synthesis.

#ifndef HLSH_MATH_ON_BITS_H
#define HLSH_MATH_ON_BITS_H

#include "error_function.h"
#include "exact.h"
#include "exponential.h"
#include "function_list.h"
#include "trigonometric.h"

namespace hlsh {
namespace math {

/// The working precision is this much more than a result's.
constexpr int guard_bits = 8;

template <class Format> struct on_bits : exact_functions<Format> {
  typedef typename Format::word word;
  typedef exponential_functions<Format::precision + guard_bits, Format::exponent_width> exponential;
  typedef trigonometric_functions<Format::precision + guard_bits, Format::exponent_width> trigonometric;
  typedef error_functions<Format::precision + guard_bits, Format::exponent_width> error;

#define HLSH_UNARY_ON_BITS(family, name)                                                                     \
  static HLSH_INLINE word name(word x) { return packed<Format>(family::name(unpacked<Format>(x))); }
#define HLSH_BINARY_ON_BITS(family, name)                                                                    \
  static HLSH_INLINE word name(word x, word y) {                                                             \
    return packed<Format>(family::name(unpacked<Format>(x), unpacked<Format>(y)));                           \
  }
  HLSH_EXPONENTIAL_FUNCTIONS(HLSH_UNARY_ON_BITS, HLSH_BINARY_ON_BITS, exponential)
  HLSH_POWER_FUNCTIONS(HLSH_UNARY_ON_BITS, HLSH_BINARY_ON_BITS, exponential)
  HLSH_HYPERBOLIC_FUNCTIONS(HLSH_UNARY_ON_BITS, HLSH_BINARY_ON_BITS, exponential)
  HLSH_CIRCULAR_FUNCTIONS(HLSH_UNARY_ON_BITS, HLSH_BINARY_ON_BITS, trigonometric)
  HLSH_INVERSE_CIRCULAR_FUNCTIONS(HLSH_UNARY_ON_BITS, HLSH_BINARY_ON_BITS, trigonometric)
  HLSH_ERROR_FUNCTIONS(HLSH_UNARY_ON_BITS, HLSH_BINARY_ON_BITS, error)
#undef HLSH_UNARY_ON_BITS
#undef HLSH_BINARY_ON_BITS

  static HLSH_INLINE void sincos(word x, word *sine, word *cosine) {
    const auto argument = unpacked<Format>(x);
    const auto angle = trigonometric::in_radians(argument);
    *sine = packed<Format>(trigonometric::odd(angle.sine(), argument));
    *cosine = packed<Format>(angle.sine(1));
  }
};

} // namespace math
} // namespace hlsh

#endif
