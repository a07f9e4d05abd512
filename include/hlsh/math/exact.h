// The functions of floating-point bits whose results are exact or correctly rounded:
// rounding to integers, taking numbers apart, choosing between them, and remainders.

#ifndef HLSH_MATH_EXACT_H
#define HLSH_MATH_EXACT_H

#include "../float_arithmetic.h"
#include "../quantize.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace math {

template <class Format> struct exact_functions {
  typedef Format format;
  typedef float_arithmetic<Format> arithmetic;
  typedef typename Format::word word;
  static const int precision = Format::precision;
  static const int bias = Format::bias;

  static HLSH_INLINE word sqrt(word x) { return arithmetic::square_root(x); }
  static HLSH_INLINE word divide(word x, word y) { return arithmetic::divide(x, y); }
  static HLSH_INLINE word recip(word x) { return arithmetic::divide(format::one(), x); }
  static HLSH_INLINE word fma(word x, word y, word z) { return arithmetic::fused_multiply_add(x, y, z); }
  static HLSH_INLINE word mad(word x, word y, word z) {
    return arithmetic::add(arithmetic::multiply(x, y), z);
  }

  static HLSH_INLINE word fabs(word x) { return arithmetic::absolute(x); }
  static HLSH_INLINE word copysign(word x, word y) { return format::with_sign(format::sign(y), x); }

  static HLSH_INLINE word trunc(word x) { return to_whole<AP_TRN>(x, false); }
  static HLSH_INLINE word floor(word x) { return to_whole<AP_TRN_ZERO>(x, format::sign(x)); }
  static HLSH_INLINE word ceil(word x) { return to_whole<AP_TRN_ZERO>(x, !format::sign(x)); }
  static HLSH_INLINE word round(word x) { return to_whole<AP_RND>(x, false); }
  static HLSH_INLINE word rint(word x) { return to_whole<AP_RND_CONV>(x, false); }
  static HLSH_INLINE word nearbyint(word x) { return rint(x); }
  static HLSH_INLINE word roundeven(word x) { return rint(x); }

  static HLSH_INLINE long long llrint(word x) { return to_long(rint(x)); }
  static HLSH_INLINE long long llround(word x) { return to_long(round(x)); }
  static HLSH_INLINE long lrint(word x) { return long(llrint(x)); }
  static HLSH_INLINE long lround(word x) { return long(llround(x)); }

  static HLSH_INLINE word modf(word x, word *whole) {
    *whole = trunc(x);
    const typename Format::significand_word rest =
        format::significand(x) & low_mask<precision>(fraction_count(x));
    const word part =
        format::template from_magnitude<precision, false>(format::sign(x), rest, power_of_last_digit(x));
    return HLSH_SELECT((format::field(x) < bias) | format::is_nan(x), x, part);
  }

  /// `x - floor(x)`, but always below one.
  static HLSH_INLINE word fract(word x) {
    const word difference = arithmetic::add(x, arithmetic::negated(floor(x)));
    const word finite = HLSH_SELECT(difference == format::one(), format::one() - word(1), difference);
    return HLSH_SELECT(format::is_infinite(x) | format::is_zero(x), format::zero(format::sign(x)), finite);
  }

  static HLSH_INLINE word frexp(word x, int *power) {
    const bool unchanged = format::is_zero(x) | format::is_special(x);
    *power = HLSH_SELECT(unchanged, 0, arithmetic::normal_exponent(x) - (bias - 1));
    const word scaled =
        format::rounded_in_place(format::sign(x), bias - 1, arithmetic::normal_significand(x), false, false);
    return HLSH_SELECT(unchanged, x, scaled);
  }

  static HLSH_INLINE word ldexp(word x, int power) {
    const int bounded =
        HLSH_SELECT(power > 4 * bias, 4 * bias, HLSH_SELECT(power < -4 * bias, -4 * bias, power));
    const word scaled = format::template rounded<precision>(
        format::sign(x), arithmetic::normal_exponent(x) + bounded, arithmetic::normal_significand(x));
    return HLSH_SELECT(format::is_special(x), x, scaled);
  }
  static HLSH_INLINE word scalbn(word x, int power) { return ldexp(x, power); }

  static HLSH_INLINE int ilogb(word x) {
    const int number = HLSH_SELECT(format::is_special(x), __INT_MAX__, arithmetic::normal_exponent(x) - bias);
    return HLSH_SELECT(format::is_zero(x) | format::is_nan(x), -__INT_MAX__ - 1, number);
  }

  static HLSH_INLINE word logb(word x) {
    const word finite =
        format::template from_fixed<13, true, 0>(integer<13, true>(arithmetic::normal_exponent(x) - bias));
    return HLSH_SELECT(format::is_special(x), fabs(x),
                       HLSH_SELECT(format::is_zero(x), format::infinity(true), finite));
  }

  static HLSH_INLINE word nextafter(word x, word y) {
    const word stepped = x + HLSH_SELECT(arithmetic::less(x, y) != format::sign(x), word(1), ~word(0));
    const word moved = HLSH_SELECT(format::is_zero(x), copysign(word(1), y), stepped);
    return HLSH_SELECT(arithmetic::unordered(x, y), format::not_a_number(),
                       HLSH_SELECT(arithmetic::equal(x, y), y, moved));
  }

  static HLSH_INLINE word fdim(word x, word y) {
    const bool positive = arithmetic::less(y, x) | arithmetic::unordered(x, y);
    return HLSH_SELECT(positive, arithmetic::add(x, arithmetic::negated(y)), format::zero());
  }

  static HLSH_INLINE word fmax(word x, word y) {
    return HLSH_SELECT(arithmetic::less(y, x) | format::is_nan(y), x, y);
  }
  static HLSH_INLINE word fmin(word x, word y) {
    return HLSH_SELECT(arithmetic::less(x, y) | format::is_nan(y), x, y);
  }
  static HLSH_INLINE word maxmag(word x, word y) {
    return HLSH_SELECT(nearer_zero(y, x), x, HLSH_SELECT(nearer_zero(x, y), y, fmax(x, y)));
  }
  static HLSH_INLINE word minmag(word x, word y) {
    return HLSH_SELECT(nearer_zero(x, y), x, HLSH_SELECT(nearer_zero(y, x), y, fmin(x, y)));
  }

  static HLSH_INLINE word fmod(word x, word y) {
    int quotient;
    return remainder_of<false>(x, y, &quotient);
  }
  static HLSH_INLINE word remainder(word x, word y) {
    int quotient;
    return remainder_of<true>(x, y, &quotient);
  }
  static HLSH_INLINE word remquo(word x, word y, int *quotient) { return remainder_of<true>(x, y, quotient); }

private:
  static HLSH_INLINE bool nearer_zero(word x, word y) { return arithmetic::less(fabs(x), fabs(y)); }
  static HLSH_INLINE int power_of_last_digit(word x) { return format::exponent(x) - (bias + precision - 1); }
  static HLSH_INLINE unsigned fraction_count(word x) {
    return HLSH_SELECT((power_of_last_digit(x) < 0) & !format::is_special(x), -power_of_last_digit(x), 0);
  }

  static HLSH_INLINE long long to_long(word whole) {
    const bool too_large = format::field(whole) >= smaller(bias + 63, format::special_exponent);
    const long long fitting = static_cast<long long>(format::template to_integer<64, true>(whole));
    return HLSH_SELECT(too_large, -__LONG_LONG_MAX__ - 1, fitting);
  }

  /// Rounds the magnitude. With AP_TRN_ZERO, `outwards` takes the place of the sign: any fraction then adds
  /// one.
  template <ap_q_mode Rounding> static HLSH_INLINE word to_whole(word x, bool outwards) {
    const word mask = low_mask<Format::width>(fraction_count(x));
    const word unit = mask << 1 & ~mask;
    const bool odd = ((word(format::significand(x)) & unit) != word(0));
    const bool up =
        rounds_up<Rounding>(outwards, odd, (x & unit >> 1) != word(0), (x & mask >> 1) != word(0));
    const word large = (x & ~mask) + HLSH_SELECT(up, unit, word(0));

    const bool half = format::field(x) == bias - 1;
    const bool rest = HLSH_SELECT(half, format::has_fraction(x), !format::is_zero(x));
    const word small =
        HLSH_SELECT(rounds_up<Rounding>(outwards, false, half, rest), format::one(), format::zero());
    return HLSH_SELECT(format::field(x) < bias, copysign(small, x), large);
  }

  static const int modulus_width = precision + 4;
  typedef natural<modulus_width> residue;
  typedef natural<2 * modulus_width + 1> wide_residue;

  /// The top bit of `modulus` is set, and the high half of `value` is below it.
  static HLSH_INLINE residue reduced(wide_residue value, residue modulus) {
    typedef natural<modulus_width + 2> span;
    residue rest = residue(value >> (modulus_width + 1));
    for (int position = modulus_width; position >= 0; position--) {
      const span brought_down = span(rest) << 1 | span(natural<1>(value >> position));
      const span difference = brought_down - span(modulus);
      rest = residue(
          HLSH_SELECT((bit_at<modulus_width + 1, modulus_width + 2>(difference)), brought_down, difference));
    }
    return rest;
  }

  /// Long division would take a step for each unit between the exponents, over two thousand for a double.
  /// Raising two to that power by repeated squaring, modulo eight times `y`, takes a few short divisions.
  template <bool Nearest> static HLSH_INLINE word remainder_of(word x, word y, int *quotient) {
    constexpr int squarings = bits_for((2 * bias + precision) / (2 * modulus_width));
    const int distance = arithmetic::normal_exponent(x) - arithmetic::normal_exponent(y) + 1;
    const residue modulus = residue(arithmetic::normal_significand(y)) << 4;
    residue power =
        reduced(shifter<2 * modulus_width + 1, false>::left(wide_residue(1), distance >> squarings), modulus);
    for (int position = squarings - 1; position >= 0; position--) {
      const wide_residue square = wide_residue(power) * wide_residue(power);
      power = reduced(HLSH_SELECT((distance >> position & 1) != 0, square << 1, square), modulus);
    }
    residue rest = reduced(wide_residue(power) * wide_residue(arithmetic::normal_significand(x)), modulus);

    int low_bits = 0;
    for (int position = 1; position <= 3; position++) {
      const bool fits = rest >= modulus >> position;
      rest = HLSH_SELECT(fits, rest - (modulus >> position), rest);
      low_bits = low_bits << 1 | int(fits);
    }
    const bool over = Nearest ? (rest << 1 | residue(low_bits & 1)) > modulus >> 3 : false;
    const word finite = format::template from_magnitude<modulus_width>(
        format::sign(x) != over, HLSH_SELECT(over, (modulus >> 3) - rest, rest),
        arithmetic::normal_exponent(y) - bias - precision);

    const bool unchanged = (distance < 0) | format::is_special(y) | format::is_zero(x);
    const bool invalid = format::is_special(x) | format::is_nan(y) | format::is_zero(y);
    const int size = HLSH_SELECT(unchanged | invalid, 0, (low_bits + int(over)) & 7);
    *quotient = HLSH_SELECT(format::sign(x ^ y), -size, size);
    return HLSH_SELECT(invalid, format::not_a_number(), HLSH_SELECT(unchanged, x, finite));
  }
};

} // namespace math
} // namespace hlsh
HLSH_END_HEADER

#endif
