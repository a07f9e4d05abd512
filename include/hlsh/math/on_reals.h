// Where a function of half, float or double is computed: in place in simulation, and in synthesis by the
// operator library, so that several calls can share one unit. Both are the same code, in on_bits.h.

#ifndef HLSH_MATH_ON_REALS_H
#define HLSH_MATH_ON_REALS_H

#include "../../hls_half.h"
#include "on_bits.h"

#include <cmath>

#define HLSH_FLOATING_FUNCTIONS(UNARY, BINARY, family)                                                       \
  HLSH_EXPONENTIAL_FUNCTIONS(UNARY, BINARY, family)                                                          \
  HLSH_POWER_FUNCTIONS(UNARY, BINARY, family)                                                                \
  HLSH_HYPERBOLIC_FUNCTIONS(UNARY, BINARY, family)                                                           \
  HLSH_CIRCULAR_FUNCTIONS(UNARY, BINARY, family)                                                             \
  HLSH_INVERSE_CIRCULAR_FUNCTIONS(UNARY, BINARY, family)                                                     \
  HLSH_ERROR_FUNCTIONS(UNARY, BINARY, family)                                                                \
  HLSH_REMAINDER_FUNCTIONS(UNARY, BINARY, family)                                                            \
  UNARY(family, sqrt)

namespace hlsh {
namespace math {

/// The functions that are little more than wiring stay in place in synthesis too.
template <class Format> struct unit : on_bits<Format> {};

#ifdef __SYNTHESIS__

typedef unsigned short f16;
typedef unsigned int f32;
typedef unsigned long long f64;

#define HLSH_DECLARE_UNARY(type, name) type __hlsh_##type##_##name(type) noexcept;
#define HLSH_DECLARE_BINARY(type, name) type __hlsh_##type##_##name(type, type) noexcept;
#define HLSH_CALL_UNARY(type, name)                                                                          \
  static HLSH_INLINE word name(word x) { return word(__hlsh_##type##_##name(type(x))); }
#define HLSH_CALL_BINARY(type, name)                                                                         \
  static HLSH_INLINE word name(word x, word y) { return word(__hlsh_##type##_##name(type(x), type(y))); }

#define HLSH_UNIT(type, Format)                                                                              \
  extern "C" {                                                                                               \
  HLSH_FLOATING_FUNCTIONS(HLSH_DECLARE_UNARY, HLSH_DECLARE_BINARY, type)                                     \
  HLSH_DECLARE_BINARY(type, add)                                                                             \
  HLSH_DECLARE_BINARY(type, mul)                                                                             \
  HLSH_DECLARE_BINARY(type, div)                                                                             \
  type __hlsh_##type##_fma(type, type, type) noexcept;                                                       \
  type __hlsh_##type##_remquo(type, type, int *) noexcept;                                                   \
  void __hlsh_##type##_sincos(type, type *, type *) noexcept;                                                \
  }                                                                                                          \
                                                                                                             \
  template <> struct unit<Format> : exact_functions<Format> {                                                \
    HLSH_FLOATING_FUNCTIONS(HLSH_CALL_UNARY, HLSH_CALL_BINARY, type)                                         \
    HLSH_CALL_BINARY(type, add)                                                                              \
    HLSH_CALL_BINARY(type, mul)                                                                              \
    HLSH_CALL_BINARY(type, div)                                                                              \
    static HLSH_INLINE word divide(word x, word y) { return div(x, y); }                                     \
    static HLSH_INLINE word recip(word x) { return div(Format::one(), x); }                                  \
    static HLSH_INLINE word mad(word x, word y, word z) { return add(mul(x, y), z); }                        \
    static HLSH_INLINE word fma(word x, word y, word z) {                                                    \
      return word(__hlsh_##type##_fma(type(x), type(y), type(z)));                                           \
    }                                                                                                        \
    static HLSH_INLINE word remquo(word x, word y, int *quotient) {                                          \
      return word(__hlsh_##type##_remquo(type(x), type(y), quotient));                                       \
    }                                                                                                        \
    static HLSH_INLINE void sincos(word x, word *sine, word *cosine) {                                       \
      type first;                                                                                            \
      type second;                                                                                           \
      __hlsh_##type##_sincos(type(x), &first, &second);                                                      \
      *sine = word(first);                                                                                   \
      *cosine = word(second);                                                                                \
    }                                                                                                        \
  };
HLSH_UNIT(f16, binary16)
HLSH_UNIT(f32, binary32)
HLSH_UNIT(f64, binary64)

#undef HLSH_UNIT
#undef HLSH_DECLARE_UNARY
#undef HLSH_DECLARE_BINARY
#undef HLSH_CALL_UNARY
#undef HLSH_CALL_BINARY

#endif

/// The functions of one floating-point type. Arguments of other types are first converted to it.
template <class Real> struct on_reals {
  typedef Real type;
  typedef typename operand<Real>::format format;
  typedef typename format::word word;
  typedef unit<format> on_words;

  static HLSH_INLINE word bits(Real x) { return operand<Real>::value(x); }
  static HLSH_INLINE Real number(word x) { return operand<Real>::make(x); }

#define HLSH_UNARY_ON_REALS(family, name)                                                                    \
  static HLSH_INLINE Real name(Real x) { return number(on_words::name(bits(x))); }
#define HLSH_BINARY_ON_REALS(family, name)                                                                   \
  static HLSH_INLINE Real name(Real x, Real y) { return number(on_words::name(bits(x), bits(y))); }
  HLSH_FLOATING_FUNCTIONS(HLSH_UNARY_ON_REALS, HLSH_BINARY_ON_REALS, )
  HLSH_ROUNDING_FUNCTIONS(HLSH_UNARY_ON_REALS, HLSH_BINARY_ON_REALS, )
  HLSH_MANIPULATION_FUNCTIONS(HLSH_UNARY_ON_REALS, HLSH_BINARY_ON_REALS, )
  HLSH_BINARY_ON_REALS(, divide)
#undef HLSH_UNARY_ON_REALS
#undef HLSH_BINARY_ON_REALS

  static HLSH_INLINE Real fma(Real x, Real y, Real z) {
    return number(on_words::fma(bits(x), bits(y), bits(z)));
  }
  static HLSH_INLINE Real mad(Real x, Real y, Real z) {
    return number(on_words::mad(bits(x), bits(y), bits(z)));
  }
  static HLSH_INLINE Real ldexp(Real x, int power) { return number(on_words::ldexp(bits(x), power)); }
  static HLSH_INLINE Real scalbn(Real x, int power) { return ldexp(x, power); }
  static HLSH_INLINE Real frexp(Real x, int *power) { return number(on_words::frexp(bits(x), power)); }
  static HLSH_INLINE Real remquo(Real x, Real y, int *quotient) {
    return number(on_words::remquo(bits(x), bits(y), quotient));
  }

  static HLSH_INLINE int ilogb(Real x) { return on_words::ilogb(bits(x)); }
  static HLSH_INLINE long lrint(Real x) { return on_words::lrint(bits(x)); }
  static HLSH_INLINE long lround(Real x) { return on_words::lround(bits(x)); }
  static HLSH_INLINE long long llrint(Real x) { return on_words::llrint(bits(x)); }
  static HLSH_INLINE long long llround(Real x) { return on_words::llround(bits(x)); }

  template <class Whole> static HLSH_INLINE Real modf(Real x, Whole *whole) {
    word part;
    const word rest = on_words::modf(bits(x), &part);
    *whole = number(part);
    return number(rest);
  }

  template <class Result> static HLSH_INLINE void sincos(Real x, Result *sine, Result *cosine) {
    word first;
    word second;
    on_words::sincos(bits(x), &first, &second);
    *sine = number(first);
    *cosine = number(second);
  }

  /// The direction is a double, so it may lie between `x` and its neighbour.
  static HLSH_INLINE Real nexttoward(Real x, double direction) {
    typedef float_arithmetic<binary64> wide;
    const binary64::word from = to_format<binary64>(x);
    const binary64::word to = bits_of(direction);
    const word towards = HLSH_SELECT(wide::equal(from, to), to_format<format>(direction),
                                     format::infinity(wide::less(to, from)));
    return number(
        HLSH_SELECT(binary64::is_nan(to), format::not_a_number(), on_words::nextafter(bits(x), towards)));
  }

  static HLSH_INLINE bool signbit(Real x) { return format::sign(bits(x)); }
  static HLSH_INLINE bool isnan(Real x) { return format::is_nan(bits(x)); }
  static HLSH_INLINE bool isinf(Real x) { return format::is_infinite(bits(x)); }
  static HLSH_INLINE bool isfinite(Real x) { return !format::is_special(bits(x)); }
  static HLSH_INLINE bool isnormal(Real x) { return int(isfinite(x)) & int(format::field(bits(x)) != 0); }
  static HLSH_INLINE int fpclassify(Real x) {
    const int small = HLSH_SELECT(format::is_zero(bits(x)), FP_ZERO, FP_SUBNORMAL);
    const int special = HLSH_SELECT(isnan(x), FP_NAN, FP_INFINITE);
    return HLSH_SELECT(isnormal(x), FP_NORMAL, HLSH_SELECT(isfinite(x), small, special));
  }

  static HLSH_INLINE bool isless(Real x, Real y) { return float_arithmetic<format>::less(bits(x), bits(y)); }
  static HLSH_INLINE bool isequal(Real x, Real y) {
    return float_arithmetic<format>::equal(bits(x), bits(y));
  }
  static HLSH_INLINE bool isunordered(Real x, Real y) {
    return float_arithmetic<format>::unordered(bits(x), bits(y));
  }

  static HLSH_INLINE bool any(Real x) { return bits(x) != word(0); }
  static HLSH_INLINE bool all(Real x) { return bits(x) == ~word(0); }
  static HLSH_INLINE Real select(Real x, Real y, Real choice) { return HLSH_SELECT(any(choice), y, x); }
  static HLSH_INLINE Real bitselect(Real x, Real y, Real mask) {
    return number((bits(x) & ~bits(mask)) | (bits(y) & bits(mask)));
  }
};

} // namespace math
} // namespace hlsh

#endif
