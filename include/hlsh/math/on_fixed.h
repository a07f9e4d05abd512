// The maths functions of fixed-point and arbitrary-precision integer types. A result has the argument's step,
// is rounded to nearest and saturates; outside a function's domain it is zero. Where a function's values are
// bounded, or can be negative, its result has the integer bits that they need; otherwise the argument's.

#ifndef HLSH_MATH_ON_FIXED_H
#define HLSH_MATH_ON_FIXED_H

#include "on_bits.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace math {

template <class Number> struct on_fixed {
  typedef Number type;
  typedef operand<Number> given;
  static const int width = given::width;
  static const int whole = larger(given::whole, 1);
  static const int fraction = larger(given::fraction, 0);
  static const int range = bits_for(larger(whole, fraction) + 4) + 1;
  static const int precision = larger(whole + fraction + 2, 11) + guard_bits;

  template <int Whole> using with_whole = typename fixed_type<Whole + fraction, Whole, true>::type;
  typedef with_whole<2> unit_type;
  typedef with_whole<3> angle_type;
  typedef with_whole<range> logarithm_type;

  typedef exponential_functions<precision, range> exponential;
  typedef trigonometric_functions<precision, range> trigonometric;
  typedef error_functions<precision, range> error;

  template <int Width = width, class Value> static HLSH_INLINE real<larger(Width, 17)> entered(Value x) {
    static_assert(whole + fraction <= 80, "The fixed-point maths functions take at most 80 bits.");
    return real<larger(Width, 17)>::of(x);
  }

#define HLSH_FIXED_UNARY(Result, family, name)                                                               \
  static HLSH_INLINE Result name(Number x) { return to_fixed<Result>(family::name(entered(x))); }
#define HLSH_FIXED_BINARY(Result, family, name)                                                              \
  template <class First, class Second> static HLSH_INLINE Result name(First x, Second y) {                   \
    constexpr int both = larger(operand<First>::width, operand<Second>::width);                              \
    return to_fixed<Result>(family::name(entered<both>(x), entered<both>(y)));                               \
  }
  HLSH_FIXED_UNARY(Number, exponential, exp)
  HLSH_FIXED_UNARY(Number, exponential, exp2)
  HLSH_FIXED_UNARY(Number, exponential, exp10)
  HLSH_FIXED_UNARY(Number, exponential, expm1)
  HLSH_FIXED_UNARY(Number, exponential, cbrt)
  HLSH_FIXED_UNARY(Number, exponential, rsqrt)
  HLSH_FIXED_UNARY(Number, exponential, recip)
  HLSH_FIXED_UNARY(Number, exponential, sinh)
  HLSH_FIXED_UNARY(Number, exponential, cosh)
  HLSH_FIXED_UNARY(unit_type, exponential, tanh)
  HLSH_FIXED_UNARY(logarithm_type, exponential, log)
  HLSH_FIXED_UNARY(logarithm_type, exponential, log2)
  HLSH_FIXED_UNARY(logarithm_type, exponential, log10)
  HLSH_FIXED_UNARY(logarithm_type, exponential, log1p)
  HLSH_FIXED_UNARY(logarithm_type, exponential, asinh)
  HLSH_FIXED_UNARY(logarithm_type, exponential, acosh)
  HLSH_FIXED_UNARY(logarithm_type, exponential, atanh)
  HLSH_FIXED_BINARY(Number, exponential, pow)
  HLSH_FIXED_BINARY(Number, exponential, hypot)
  HLSH_FIXED_BINARY(Number, exponential, divide)
  HLSH_FIXED_UNARY(with_whole<whole + !given::is_signed>, trigonometric, tan)
  HLSH_FIXED_UNARY(angle_type, trigonometric, asin)
  HLSH_FIXED_UNARY(angle_type, trigonometric, acos)
  HLSH_FIXED_UNARY(angle_type, trigonometric, atan)
  HLSH_FIXED_BINARY(angle_type, trigonometric, atan2)
  HLSH_FIXED_UNARY(unit_type, error, erf)
  HLSH_FIXED_UNARY(angle_type, error, erfc)
#undef HLSH_FIXED_UNARY
#undef HLSH_FIXED_BINARY

  // The commonest functions stay in fixed point throughout, with no shifter.

  static HLSH_INLINE unit_type sin(Number x) { return sine(in_quarters(x), 0); }
  static HLSH_INLINE unit_type cos(Number x) { return sine(in_quarters(x), 1); }
  static HLSH_INLINE unit_type sinpi(Number x) { return sine(x + x, 0); }
  static HLSH_INLINE unit_type cospi(Number x) { return sine(x + x, 1); }

  template <class Result> static HLSH_INLINE void sincos(Number x, Result *sine, Result *cosine) {
    *sine = sin(x);
    *cosine = cos(x);
  }

  static HLSH_INLINE Number sqrt(Number x) {
    constexpr int root_whole = (whole + 1) / 2;
    const ufixed<2 * root_whole, 2 * fraction + 2> radicand = HLSH_SELECT(x.sign(), Number(0), x);
    return saturated<Number>(ufixed<root_whole, fraction + 2>(
        from_bits(), sticky_root<root_whole + fraction + 1>(radicand.V.value)));
  }

  static HLSH_INLINE Number floor(Number x) { return saturated<Number>(to_whole<AP_TRN>(x)); }
  static HLSH_INLINE Number ceil(Number x) { return saturated<Number>(-to_whole<AP_TRN>(-x)); }
  static HLSH_INLINE Number trunc(Number x) { return saturated<Number>(to_whole<AP_TRN_ZERO>(x)); }
  static HLSH_INLINE Number round(Number x) { return saturated<Number>(to_whole<AP_RND_INF>(x)); }
  static HLSH_INLINE Number rint(Number x) { return saturated<Number>(to_whole<AP_RND_CONV>(x)); }
  static HLSH_INLINE Number nearbyint(Number x) { return rint(x); }
  static HLSH_INLINE Number fract(Number x) { return saturated<Number>(x - to_whole<AP_TRN>(x)); }

  template <class Whole> static HLSH_INLINE Number modf(Number x, Whole *part) {
    *part = trunc(x);
    return x - trunc(x);
  }

  static HLSH_INLINE int ilogb(Number x) { return HLSH_SELECT(!x, -__INT_MAX__ - 1, entered(x).exponent); }

  template <class Power> static HLSH_INLINE Number frexp(Number x, Power *power) {
    const int exponent = HLSH_SELECT(!x, 0, entered(x).exponent + 1);
    *power = exponent;
    return to_fixed<Number>(entered(x).times_two_to(-exponent));
  }

  static HLSH_INLINE Number fabs(Number x) { return saturated<Number>(size_of(x)); }
  static HLSH_INLINE Number copysign(Number x, Number y) {
    typedef fixed<whole + 1, fraction> wider;
    return saturated<Number>(HLSH_SELECT(y.sign(), wider(-size_of(x)), wider(size_of(x))));
  }
  static HLSH_INLINE Number nextafter(Number x, Number y) {
    const types::ap_fixed_base<2, 2 - given::fraction> step(from_bits(),
                                                            integer<2, true>(int(x < y) - int(y < x)));
    return x + step;
  }

  static HLSH_INLINE Number fdim(Number x, Number y) {
    return HLSH_SELECT(y < x, saturated<Number>(x - y), Number(0));
  }
  static HLSH_INLINE Number fmax(Number x, Number y) { return HLSH_SELECT(x < y, y, x); }
  static HLSH_INLINE Number fmin(Number x, Number y) { return HLSH_SELECT(y < x, y, x); }
  static HLSH_INLINE Number maxmag(Number x, Number y) {
    return HLSH_SELECT(size_of(x) == size_of(y), fmax(x, y), HLSH_SELECT(size_of(x) < size_of(y), y, x));
  }
  static HLSH_INLINE Number minmag(Number x, Number y) {
    return HLSH_SELECT(size_of(x) == size_of(y), fmin(x, y), HLSH_SELECT(size_of(x) < size_of(y), x, y));
  }

  static HLSH_INLINE bool signbit(Number x) { return x.sign(); }
  static HLSH_INLINE bool isless(Number x, Number y) { return x < y; }
  static HLSH_INLINE bool isequal(Number x, Number y) { return x == y; }
  static HLSH_INLINE bool isunordered(Number, Number) { return false; }
  static HLSH_INLINE bool any(Number x) { return x.or_reduce(); }
  static HLSH_INLINE bool all(Number x) { return x.and_reduce(); }
  static HLSH_INLINE Number select(Number x, Number y, Number choice) {
    return HLSH_SELECT(any(choice), y, x);
  }
  static HLSH_INLINE Number bitselect(Number x, Number y, Number mask) { return (x & ~mask) | (y & mask); }

private:
  static const int angle_fraction = fraction + 6;

  static HLSH_INLINE ufixed<given::whole, given::fraction> size_of(Number x) {
    return ufixed<given::whole, given::fraction>(from_bits(),
                                                 magnitude_of<width, given::is_signed>(x.V.value));
  }

  template <ap_q_mode Rounding, class Value> static HLSH_INLINE fixed<whole + 2, 0> to_whole(Value x) {
    return types::ap_fixed_base<whole + 2, whole + 2, true, Rounding>(x);
  }

  static HLSH_INLINE ufixed<2, angle_fraction> in_quarters(Number x) {
    constexpr int places = angle_fraction + whole;
    return x * ufixed<0, places>(from_bits(),
                                 natural<places>(fixed_constant<0, places + 1>(one_over_pi).V.value));
  }

  static HLSH_INLINE unit_type sine(ufixed<2, angle_fraction> turned, int turn) {
    const int quarters = int(types::ap_fixed_base<2, 2, false, AP_RND>(turned).V.value) + turn;
    const fixed<2, angle_fraction> quarter_turn(from_bits(),
                                                fixed_constant<3, angle_fraction - 1>(pi).V.value);
    const fixed<1, angle_fraction> rest = fixed<0, angle_fraction>(turned) * quarter_turn;
    const bool along_sine = (quarters & 1) == 0;
    const ufixed<1, angle_fraction> factor = cosine_or_ratio<angle_fraction>(rest, along_sine);
    typedef fixed<2, angle_fraction> value_type;
    const value_type value = HLSH_SELECT(along_sine, value_type(rest * factor), value_type(factor));
    return types::ap_fixed_base<2 + fraction, 2, true, AP_RND>(
        HLSH_SELECT((quarters & 2) != 0, value_type(-value), value));
  }
};

} // namespace math
} // namespace hlsh
HLSH_END_HEADER

#endif
