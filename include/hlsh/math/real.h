// The working number of the maths library: a floating-point value of any precision with a roomy exponent,
// so that formulas need no care for overflow or subnormals. Its operations cut instead of rounding.
// Floating-point and fixed-point functions differ only in how they enter and leave this form.

#ifndef HLSH_MATH_REAL_H
#define HLSH_MATH_REAL_H

#include "../float_arithmetic.h"
#include "../operators.h"
#include "constants.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace math {

template <int Whole, int Fraction> using fixed = types::ap_fixed_base<Whole + Fraction, Whole, true>;
template <int Whole, int Fraction> using ufixed = types::ap_fixed_base<Whole + Fraction, Whole, false>;

template <int Whole, int Fraction>
HLSH_CONSTEXPR integer<Whole + Fraction, true> constant_bits(unsigned long long high,
                                                             unsigned long long low) {
  static_assert(Fraction <= 124, "The maths library does not reach this precision.");
  return scaled<Whole + Fraction, true, Fraction - 124, 128, true>(
      integer<128, true>(joined<64, 64>(natural<64>(high), natural<64>(low))));
}

template <int Whole, int Fraction>
HLSH_CONSTEXPR fixed<Whole, Fraction> fixed_constant(const constant &value) {
  return fixed<Whole, Fraction>(from_bits(), constant_bits<Whole, Fraction>(value.high, value.low));
}

/// Zero and infinity are ordinary values with exponents that nothing else comes near.
constexpr int far_exponent = 8192;

/// `1.xxx` times two to the `exponent`. It has no padding, whose copies would survive into synthesis.
template <int Precision> struct real {
  static_assert(Precision > 16, "A narrower one would have padding.");
  typedef natural<Precision> word;

  short negative;
  /// Not a number.
  short invalid;
  int exponent;
  word digits;

  static HLSH_INLINE real power_of_two(int power, bool negative = false) {
    return real{negative, false, power, word(1) << (Precision - 1)};
  }
  static HLSH_INLINE real one(bool negative = false) { return power_of_two(0, negative); }
  static HLSH_INLINE real infinity(bool negative = false) { return power_of_two(far_exponent, negative); }
  static HLSH_INLINE real zero(bool negative = false) {
    return real{negative, false, -far_exponent, word(0)};
  }

  template <class Fixed> static HLSH_INLINE real of(Fixed value) {
    typedef operand<Fixed> given;
    natural<given::width> size = magnitude_of<given::width, given::is_signed>(given::value(value));
    const int zeros = leading_zeros(size);
    return real{is_negative<given::width, given::is_signed>(given::value(value)), false,
                HLSH_SELECT(size == natural<given::width>(0), -far_exponent, given::whole - 1 - zeros),
                scaled<Precision, false, Precision - given::width, given::width, false>(
                    shifter<given::width, false>::left(size, zeros))};
  }

  /// From a value between a half and two, or zero, which needs no shifter.
  static HLSH_INLINE real near_one(ufixed<1, Precision> value) {
    const bool whole = bit_at<Precision, Precision + 1>(value.V.value);
    return real{false, false, int(whole) - 1,
                HLSH_SELECT(whole, word(value.V.value >> 1), word(value.V.value))};
  }

  static HLSH_INLINE real of_constant(const constant &value) {
    return of(fixed_constant<4, Precision + 2>(value));
  }

  HLSH_INLINE bool is_zero() const { return !bit_at<Precision - 1, Precision>(digits); }
  HLSH_INLINE bool is_infinite() const { return exponent >= far_exponent / 2; }
  HLSH_INLINE bool is_below_zero() const { return negative & !is_zero(); }
  HLSH_INLINE bool is_unit() const { return (exponent == 0) & (digits == one().digits); }

  HLSH_INLINE real with_sign(bool is_negative) const { return real{is_negative, invalid, exponent, digits}; }
  HLSH_INLINE real size() const { return with_sign(false); }
  HLSH_INLINE real operator-() const { return with_sign(!negative); }
  HLSH_INLINE real times_two_to(int power) const { return real{negative, invalid, exponent + power, digits}; }
  HLSH_INLINE real invalid_if(bool condition) const {
    return real{negative, short(invalid | condition), exponent, digits};
  }

  /// The magnitude, which must fit.
  template <int Whole, int Fraction> HLSH_INLINE ufixed<Whole, Fraction> fixed_size() const {
    constexpr int width = Whole + Fraction;
    return ufixed<Whole, Fraction>(
        from_bits(),
        shifter<width, false>::right(scaled<width, false, width - Precision, Precision, false>(digits),
                                     Whole - 1 - exponent));
  }
};

template <int Precision, int Given> HLSH_INLINE real<Precision> resized(real<Given> value) {
  return real<Precision>{value.negative, value.invalid, value.exponent,
                         scaled<Precision, false, Precision - Given, Given, false>(value.digits)};
}

template <int Precision> HLSH_INLINE bool smaller_size(real<Precision> left, real<Precision> right) {
  return (left.exponent < right.exponent) |
         ((left.exponent == right.exponent) & (left.digits < right.digits));
}

template <int Precision, int Left, int Right>
HLSH_INLINE real<Precision> product(real<Left> left, real<Right> right) {
  typedef natural<Left + Right> span;
  span exact = span(left.digits) * span(right.digits);
  const real<Precision> top = real<Precision>::near_one(ufixed<1, Precision>(
      from_bits(), scaled<Precision + 1, false, Precision + 1 - Left - Right, Left + Right, false>(exact)));
  return real<Precision>{short(left.negative ^ right.negative), short(left.invalid | right.invalid),
                         left.exponent + right.exponent + top.exponent + 1, top.digits};
}

template <int Precision, int Given>
HLSH_INLINE real<Precision> product(real<Given> left, const constant &right) {
  return product<Precision>(left, real<Precision>::of_constant(right));
}

template <int Precision, int Left, int Right>
HLSH_INLINE real<Precision> sum(real<Left> left, real<Right> right) {
  const real<Precision> first = resized<Precision>(left);
  const real<Precision> second = resized<Precision>(right);
  const bool swap = smaller_size(first, second);
  const real<Precision> big = HLSH_SELECT(swap, second, first);
  const real<Precision> small = HLSH_SELECT(swap, first, second);

  // One more bit below keeps a difference exact wherever it cancels.
  typedef natural<Precision + 2> span;
  const bool subtract = left.negative != right.negative;
  span addend = shifter<Precision + 2, false>::right(span(small.digits) << 1, big.exponent - small.exponent);
  span total = (span(big.digits) << 1) + (addend ^ -span(subtract)) + span(subtract);
  const real<Precision> size = real<Precision>::of(ufixed<2, Precision>(from_bits(), total));
  const int exponent = HLSH_SELECT(size.is_zero(), size.exponent, size.exponent + big.exponent);
  return real<Precision>{short(big.negative & !size.is_zero()), short(left.invalid | right.invalid), exponent,
                         size.digits};
}

template <int Precision, int Left, int Right>
HLSH_INLINE real<Precision> quotient(real<Left> left, real<Right> right) {
  constexpr int width = larger(Left, Right);
  natural<Precision + 2> digits = sticky_quotient<Precision + 1, width>(
      natural<width + 1>(resized<width>(left).digits), resized<width>(right).digits);
  const real<Precision> top =
      real<Precision>::near_one(ufixed<1, Precision>(from_bits(), natural<Precision + 1>(digits >> 1)));
  const real<Precision> size = HLSH_SELECT(right.is_zero(), real<Precision>::infinity(),
                                           top.times_two_to(left.exponent - right.exponent));
  return size.with_sign(left.negative != right.negative).invalid_if(left.invalid | right.invalid);
}

template <int Precision, int Given> HLSH_INLINE real<Precision> root(real<Given> value) {
  natural<2 * Precision> radicand =
      scaled<2 * Precision, false, 2 * Precision - Given, Given, false>(value.digits);
  natural<Precision + 1> digits =
      sticky_root<Precision>(HLSH_SELECT((value.exponent & 1) != 0, radicand, radicand >> 1));
  return real<Precision>{value.negative, short(value.invalid | value.is_below_zero()), value.exponent >> 1,
                         natural<Precision>(digits >> 1)};
}

template <class Format> HLSH_INLINE real<larger(Format::precision, 17)> unpacked(typename Format::word word) {
  typedef float_arithmetic<Format> parts;
  constexpr int precision = larger(Format::precision, 17);
  const int finite =
      HLSH_SELECT(Format::is_zero(word), -far_exponent, parts::normal_exponent(word) - Format::bias);
  return real<precision>{
      Format::sign(word), Format::is_nan(word), HLSH_SELECT(Format::is_special(word), far_exponent, finite),
      natural<precision>(parts::normal_significand(word)) << (precision - Format::precision)};
}

template <class Format, int Precision> HLSH_INLINE typename Format::word packed(real<Precision> value) {
  const typename Format::word number =
      Format::template rounded<Precision>(value.negative, value.exponent + Format::bias, value.digits);
  return HLSH_SELECT(value.invalid != 0, Format::not_a_number(), number);
}

/// Rounds to nearest and saturates. What is not a number becomes zero.
template <class Result, class Value> HLSH_INLINE Result saturated(Value value) {
  typedef operand<Result> format;
  typedef types::ap_fixed_base<format::width, format::whole, format::is_signed, AP_RND_INF, AP_SAT> rounding;
  return Result(from_bits(), rounding(value).V.value);
}

template <class Result, int Precision> HLSH_INLINE Result to_fixed(real<Precision> value) {
  typedef operand<Result> format;
  typedef ufixed<format::whole + 1, format::fraction + 1> size_type;
  const size_type fitting = value.template fixed_size<format::whole + 1, format::fraction + 1>();
  const size_type size = HLSH_SELECT(value.exponent > format::whole, size_type(~size_type(0)), fitting);
  typedef fixed<format::whole + 2, format::fraction + 1> signed_type;
  const signed_type number = HLSH_SELECT(value.negative != 0, signed_type(-size), signed_type(size));
  return saturated<Result>(HLSH_SELECT(value.invalid != 0, signed_type(0), number));
}

} // namespace math
} // namespace hlsh
HLSH_END_HEADER

#endif
