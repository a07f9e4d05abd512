// IEEE 754 binary formats as integers: their fields, rounding to nearest even, and every conversion.
// There is no floating-point arithmetic here, so constants fold and hardware matches simulation.

#ifndef HLSH_FLOAT_FORMAT_H
#define HLSH_FLOAT_FORMAT_H

#include "integer.h"

HLSH_BEGIN_HEADER
namespace hlsh {

template <int ExponentWidth, int FractionWidth> struct float_format {
  static const int exponent_width = ExponentWidth;
  static const int fraction_width = FractionWidth;
  static const int precision = FractionWidth + 1;
  static const int width = 1 + ExponentWidth + FractionWidth;
  static const int bias = (1 << (ExponentWidth - 1)) - 1;
  static const int special_exponent = (1 << ExponentWidth) - 1;

  typedef natural<width> word;
  typedef natural<width - 1> unsigned_word;
  typedef natural<precision> significand_word;

  static HLSH_CONSTEXPR bool sign(word value) { return bit_at<width - 1, width>(value); }
  static HLSH_CONSTEXPR unsigned_word magnitude(word value) { return unsigned_word(value); }
  static HLSH_CONSTEXPR int field(word value) { return int(natural<ExponentWidth>(value >> FractionWidth)); }
  static HLSH_CONSTEXPR bool has_fraction(word value) { return any_below<FractionWidth, width>(value); }

  static HLSH_CONSTEXPR bool is_special(word value) { return field(value) == special_exponent; }
  static HLSH_CONSTEXPR bool is_nan(word value) { return is_special(value) & has_fraction(value); }
  static HLSH_CONSTEXPR bool is_infinite(word value) { return is_special(value) & !has_fraction(value); }
  static HLSH_CONSTEXPR bool is_zero(word value) { return magnitude(value) == unsigned_word(0); }

  /// A finite value is `significand` times two to the `exponent - bias - fraction_width`.
  static HLSH_CONSTEXPR int exponent(word value) { return field(value) | int(field(value) == 0); }
  static HLSH_CONSTEXPR significand_word significand(word value) {
    return joined<1, FractionWidth>(natural<1>(field(value) != 0), natural<FractionWidth>(value));
  }

  static HLSH_CONSTEXPR word with_sign(bool negative, word value) {
    return joined<1, width - 1>(natural<1>(negative), magnitude(value));
  }
  static HLSH_CONSTEXPR word zero(bool negative = false) { return with_sign(negative, word(0)); }
  static HLSH_CONSTEXPR word power_of_two(int power) { return word(bias + power) << FractionWidth; }
  static HLSH_CONSTEXPR word one(bool negative = false) { return with_sign(negative, power_of_two(0)); }
  static HLSH_CONSTEXPR word infinity(bool negative = false) {
    return with_sign(negative, power_of_two(bias + 1));
  }
  static HLSH_CONSTEXPR word not_a_number() { return infinity() | word(1) << (FractionWidth - 1); }

  /// An infinity, or a quiet NaN. They differ in one bit.
  static HLSH_CONSTEXPR word beyond_range(bool negative, bool invalid) {
    return infinity(negative & !invalid) | word(invalid) << (FractionWidth - 1);
  }

  /// Rounds a significand that is already in place: its top bit is the hidden one, clear for a subnormal.
  /// The exponent is not that of infinity or above, unless the significand is zero.
  static HLSH_CONSTEXPR word rounded_in_range(bool negative, int biased, significand_word kept, bool half,
                                              bool rest) {
    typedef natural<ExponentWidth> exponent_word;
    const bool normal = bit_at<FractionWidth, precision>(kept);
    const exponent_word stored = HLSH_SELECT(normal, exponent_word(biased), exponent_word(0));
    const bool up = half & (rest | bit_at<0, precision>(kept));
    // A carry out of the fraction raises the exponent, up to infinity if need be.
    const unsigned_word sum =
        joined<ExponentWidth, FractionWidth>(stored, natural<FractionWidth>(kept)) + unsigned_word(up);
    return with_sign(negative, word(sum));
  }

  static HLSH_CONSTEXPR word rounded_in_place(bool negative, int biased, significand_word kept, bool half,
                                              bool rest) {
    const bool overflows = bit_at<FractionWidth, precision>(kept) & (biased >= special_exponent);
    return with_sign(negative,
                     HLSH_SELECT(overflows, infinity(), rounded_in_range(false, biased, kept, half, rest)));
  }

  /// Rounds `1.xxx` times two to the `biased - bias`; a significand of zero gives zero. `sticky` tells that
  /// the true value is a little more. Without `MayUnderflow` there is no shifter for subnormal results.
  template <int Width, bool MayUnderflow = true>
  static HLSH_CONSTEXPR word rounded(bool negative, int biased, natural<Width> normalized,
                                     bool sticky = false) {
    typedef natural<precision + 1> guarded;
    const guarded top = scaled<precision + 1, false, precision + 1 - Width, Width, false>(normalized);
    const bool dropped = any_below<Width - precision - 1, Width>(normalized);
    const unsigned shift =
        MayUnderflow ? HLSH_SELECT(biased < 1, held_to<precision + 1>(unsigned(1 - biased)), 0u) : 0u;
    const guarded placed = MayUnderflow ? shifter<precision + 1, false>::right(top, shift) : top;
    const bool lost = MayUnderflow ? (top & low_mask<precision + 1>(shift)) != guarded(0) : false;
    return rounded_in_place(negative, biased, significand_word(placed >> 1), bit_at<0, precision + 1>(placed),
                            sticky | dropped | lost);
  }

  /// Rounds `value` times two to the `power`.
  template <int Width, bool MayUnderflow = true>
  static HLSH_CONSTEXPR word from_magnitude(bool negative, natural<Width> value, int power,
                                            bool sticky = false) {
    const int zeros = leading_zeros(value);
    return rounded<Width, MayUnderflow>(negative, power + (Width - 1 + bias) - zeros,
                                        shifter<Width, false>::left(value, zeros), sticky);
  }

  template <int Width, bool Signed, int Fraction>
  static HLSH_CONSTEXPR word from_fixed(integer<Width, Signed> value) {
    return from_magnitude<Width, (Fraction >= bias)>(is_negative<Width, Signed>(value),
                                                     magnitude_of<Width, Signed>(value), -Fraction);
  }

  /// How far right to shift a significand that stands just above a window of `Width` bits, `Fraction` of
  /// them after the point. From there one shifter, to the right only, serves every exponent.
  template <int Width, int Fraction> static HLSH_CONSTEXPR int distance_to_window(word value) {
    return (Width + bias + FractionWidth - Fraction) - exponent(value);
  }

  template <int Width>
  static HLSH_CONSTEXPR natural<precision + Width> moved_into_window(word value, int distance) {
    natural<precision + Width> start = natural<precision + Width>(significand(value)) << Width;
    return shifter<precision + Width, false>::right(start, unsigned(distance));
  }

  /// Cuts towards zero, and wraps. Infinities and NaNs count as very large numbers.
  template <int Width, bool Signed> static HLSH_CONSTEXPR integer<Width, Signed> to_integer(word value) {
    natural<Width> whole =
        natural<Width>(moved_into_window<Width>(value, distance_to_window<Width, 0>(value)));
    return integer<Width, Signed>(HLSH_SELECT(sign(value), -whole, whole));
  }

  /// A number with `Fraction + 2` fraction bits that rounds and overflows as `value` does, in every mode of a
  /// type with `Width` bits. Its lowest bit stands for all below it, and its highest for all above.
  template <int Width, int Fraction> static HLSH_CONSTEXPR integer<Width + 5, true> to_stand_in(word value) {
    constexpr int window = Width + 2;
    typedef natural<precision + window> span;
    const int distance = distance_to_window<window, Fraction + 1>(value);
    span moved = moved_into_window<window>(value, distance);

    // The exponent tells where the highest bit went, unless the window lies among the subnormals.
    const bool reaches =
        Fraction - bias >= Width ? ((moved >> window) != span(0)) | (distance < 0) : distance < precision;
    const bool above = (reaches & !is_zero(value)) | is_special(value);
    const significand_word dropped = significand(value) & low_mask<precision>(distance - window);
    const bool below = (distance > window) & (dropped != significand_word(0));

    typedef natural<Width + 5> result;
    result size = result(above) << (window + 1) | result(natural<window>(moved)) << 1 | result(below);
    return integer<Width + 5, true>(HLSH_SELECT(sign(value), -size, size));
  }

  template <class Source> static HLSH_CONSTEXPR word from_format(typename Source::word value) {
    constexpr bool narrows = Source::exponent_width > ExponentWidth;
    const bool negative = Source::sign(value);
    // A subnormal of a wider format is far below this one's range, so it needs no normalizing.
    const word finite =
        narrows ? rounded<Source::precision>(negative, Source::field(value) + (bias - Source::bias),
                                             Source::significand(value))
                : from_magnitude<Source::precision, (Source::exponent_width == ExponentWidth)>(
                      negative, Source::significand(value),
                      Source::exponent(value) - (Source::bias + Source::fraction_width));
    const word special =
        with_sign(negative, HLSH_SELECT(Source::has_fraction(value), not_a_number(), infinity()));
    return HLSH_SELECT(Source::is_special(value), special, finite);
  }
};

typedef float_format<5, 10> binary16;
typedef float_format<8, 23> binary32;
typedef float_format<11, 52> binary64;

HLSH_CONSTEXPR binary32::word bits_of(float value) {
  return binary32::word(__builtin_bit_cast(unsigned, value));
}

HLSH_CONSTEXPR binary64::word bits_of(double value) {
  return binary64::word(__builtin_bit_cast(unsigned long long, value));
}

HLSH_CONSTEXPR float real_of(binary32::word word) { return __builtin_bit_cast(float, unsigned(word)); }

HLSH_CONSTEXPR double real_of(binary64::word word) {
  return __builtin_bit_cast(double, static_cast<unsigned long long>(word));
}

} // namespace hlsh
HLSH_END_HEADER

#endif
