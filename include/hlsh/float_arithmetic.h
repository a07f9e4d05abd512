// The basic IEEE 754 operations on bits, rounded to nearest even, shaped as hardware: no branches,
// exact widths, and as few shifters as each allows. Every NaN result is the one quiet NaN.

#ifndef HLSH_FLOAT_ARITHMETIC_H
#define HLSH_FLOAT_ARITHMETIC_H

#include "float_format.h"

HLSH_BEGIN_HEADER
namespace hlsh {

/// The square root of a number of `2 * Digits` bits, one digit a step, with a last bit that tells whether
/// anything remains. Each step is one subtractor, only as wide as the root so far.
template <int Digits, int Step = Digits> struct root_steps {
  typedef root_steps<Digits, Step - 1> earlier;

  static HLSH_INLINE void run(natural<2 * Digits> radicand, natural<Step> &root,
                              natural<Step + 1> &remainder) {
    natural<larger(Step - 1, 1)> root_before;
    natural<Step> remainder_before;
    earlier::run(radicand, root_before, remainder_before);

    typedef natural<Step + 3> word;
    const word brought_down = word(remainder_before) << 2 | word(natural<2>(radicand >> 2 * (Digits - Step)));
    const word difference = brought_down - (word(root_before) << 2 | word(1));
    const bool fits = !bit_at<Step + 2, Step + 3>(difference);
    root = natural<Step>(word(root_before) << 1 | word(fits));
    remainder = natural<Step + 1>(HLSH_SELECT(fits, difference, brought_down));
  }
};

template <int Digits> struct root_steps<Digits, 0> {
  static HLSH_INLINE void run(natural<2 * Digits>, natural<1> &root, natural<1> &remainder) {
    root = natural<1>(0);
    remainder = natural<1>(0);
  }
};

template <int Digits> HLSH_INLINE natural<Digits + 1> sticky_root(natural<2 * Digits> radicand) {
  natural<Digits> root;
  natural<Digits + 1> remainder;
  root_steps<Digits>::run(radicand, root, remainder);
  return joined<Digits, 1>(root, natural<1>(remainder != natural<Digits + 1>(0)));
}

/// `Digits` bits of a quotient below two, highest first, and a last bit that tells whether anything remains.
/// The remainder is not restored, so that a step is one adder of the divisor's width and no multiplexer.
template <int Digits, int Width>
HLSH_INLINE natural<Digits + 1> sticky_quotient(natural<Width + 1> dividend, natural<Width> divisor) {
  typedef natural<Width + 1> word;
  word remainder = dividend - word(divisor);
  bool negative = dividend < word(divisor);
  natural<Digits> quotient = natural<Digits>(!negative);
  for (int step = 1; step < Digits; step++) {
    const word addend = word(divisor) ^ -word(!negative);
    remainder = (remainder << 1 | word(!negative)) + addend;
    negative = bit_at<Width, Width + 1>(remainder);
    quotient = quotient << 1 | natural<Digits>(!negative);
  }
  const bool exact = remainder == HLSH_SELECT(negative, -word(divisor), word(0));
  return joined<Digits, 1>(quotient, natural<1>(!exact));
}

template <class Format> struct float_arithmetic : Format {
  typedef Format format;
  typedef typename Format::word word;
  typedef typename Format::significand_word significand_word;
  static const int precision = Format::precision;
  static const int bias = Format::bias;

  static HLSH_INLINE word negated(word value) { return value ^ format::zero(true); }
  static HLSH_INLINE word absolute(word value) { return format::with_sign(false, value); }

  /// With these two, a subnormal looks like any other number, but for a biased exponent below one.
  static HLSH_INLINE significand_word normal_significand(word value) {
    const significand_word digits = format::significand(value);
    return shifter<precision, false>::left(digits, leading_zeros(digits));
  }
  static HLSH_INLINE int normal_exponent(word value) {
    return format::exponent(value) - leading_zeros(format::significand(value));
  }

  static HLSH_INLINE bool unordered(word left, word right) {
    return format::is_nan(left) | format::is_nan(right);
  }

  static HLSH_INLINE bool equal(word left, word right) {
    return ((left == right) | format::is_zero(left | right)) & !format::is_nan(left);
  }

  static HLSH_INLINE bool less(word left, word right) {
    const bool smaller_size = format::magnitude(left) < format::magnitude(right);
    const bool same_sign_less = (smaller_size != format::sign(left)) & (left != right);
    const bool ordered_less = HLSH_SELECT(format::sign(left ^ right), format::sign(left), same_sign_less);
    return ordered_less & !format::is_zero(left | right) & !unordered(left, right);
  }

  static HLSH_INLINE word add(word left, word right) {
    const bool swap = format::magnitude(left) < format::magnitude(right);
    const word big = HLSH_SELECT(swap, right, left);
    const word small = HLSH_SELECT(swap, left, right);
    const bool subtract = format::sign(left ^ right);

    // One bit above the significands for a carry; below them two more digits and one for all that is lost.
    constexpr int width = precision + 4;
    typedef natural<width> span;
    const unsigned distance =
        unsigned(natural<Format::exponent_width>(format::exponent(big) - format::exponent(small)));
    const span unshifted = span(format::significand(small)) << 3;
    const bool lost = (unshifted & low_mask<width>(distance)) != span(0);
    const span addend = shifter<width, false>::right(unshifted, distance) | span(lost);
    const span sum = (span(format::significand(big)) << 3) + (addend ^ -span(subtract)) + span(subtract);

    // Normalizing stops at the lowest exponent, which leaves a subnormal in place with no further shifter.
    const int exponent = format::exponent(big);
    const int zeros = leading_zeros(sum | shifter<width, false>::right(span(1) << (width - 1), exponent));
    const span normalized = shifter<width, false>::left(sum, zeros);
    const bool negative = HLSH_SELECT(sum == span(0), format::sign(left & right), format::sign(big));
    const word finite =
        format::rounded_in_place(negative, exponent + 1 - zeros, significand_word(normalized >> 4),
                                 bit_at<3, width>(normalized), any_below<3, width>(normalized));

    const bool invalid = format::is_nan(big) | (format::is_special(small) & subtract);
    return HLSH_SELECT(format::is_special(big), HLSH_SELECT(invalid, format::not_a_number(), big), finite);
  }

  static HLSH_INLINE word multiply(word left, word right) {
    // Two subnormals have a product too small to matter, so only one operand is ever normalized.
    const bool swap = format::field(right) == 0;
    const word first = HLSH_SELECT(swap, right, left);
    const word second = HLSH_SELECT(swap, left, right);

    typedef natural<2 * precision> span;
    const span product = span(normal_significand(first)) * span(format::significand(second));
    const bool carry = bit_at<2 * precision - 1, 2 * precision>(product);
    const int exponent = normal_exponent(first) + format::field(second) - bias + int(carry);
    const bool negative = format::sign(left ^ right);
    const word finite = format::template rounded<2 * precision>(negative, exponent,
                                                                HLSH_SELECT(carry, product, product << 1));

    const bool special = format::is_special(left) | format::is_special(right);
    const bool invalid = unordered(left, right) | format::is_zero(left) | format::is_zero(right);
    return HLSH_SELECT(special, HLSH_SELECT(invalid, format::not_a_number(), format::infinity(negative)),
                       finite);
  }

  static HLSH_INLINE word divide(word left, word right) {
    constexpr int width = precision + 3;
    const natural<width> quotient = sticky_quotient<precision + 2, precision>(
        natural<precision + 1>(normal_significand(left)), normal_significand(right));
    const bool at_least_one = bit_at<width - 1, width>(quotient);
    const int exponent = normal_exponent(left) - normal_exponent(right) + (bias - 1) + int(at_least_one);
    const bool negative = format::sign(left ^ right);
    const word finite = format::template rounded<width>(negative, exponent,
                                                        HLSH_SELECT(at_least_one, quotient, quotient << 1));

    const bool infinite = format::is_special(left) | format::is_zero(right);
    const bool zero = format::is_zero(left) | format::is_special(right);
    const word defined =
        HLSH_SELECT(infinite, format::infinity(negative), HLSH_SELECT(zero, format::zero(negative), finite));
    return HLSH_SELECT(unordered(left, right) | (infinite & zero), format::not_a_number(), defined);
  }

  static HLSH_INLINE word square_root(word value) {
    constexpr int digits = precision + 1;
    const int doubled = normal_exponent(value) + bias;
    const natural<2 * digits> radicand = natural<2 * digits>(normal_significand(value)) << (precision + 1);
    const natural<digits + 1> root =
        sticky_root<digits>(HLSH_SELECT((doubled & 1) != 0, radicand << 1, radicand));
    // A root is never exactly half way between two numbers, so the remainder does not matter.
    const word finite = format::rounded_in_place(false, doubled >> 1, significand_word(root >> 2),
                                                 bit_at<1, digits + 1>(root), true);

    const bool invalid = format::is_nan(value) | (format::sign(value) & !format::is_zero(value));
    const bool unchanged = format::is_special(value) | format::is_zero(value);
    return HLSH_SELECT(invalid, format::not_a_number(), HLSH_SELECT(unchanged, value, finite));
  }

  /// `first * second + third`, rounded once.
  static HLSH_INLINE word fused_multiply_add(word first, word second, word third) {
    // Both terms are laid out with a carry bit above and three bits below the product's own.
    constexpr int width = 2 * precision + 4;
    typedef natural<width> span;
    typedef natural<2 * precision> product_word;
    const product_word exact =
        product_word(normal_significand(first)) * product_word(normal_significand(second));
    const bool carry = bit_at<2 * precision - 1, 2 * precision>(exact);
    const span product = span(HLSH_SELECT(carry, exact, exact << 1)) << 3;
    const span term = span(normal_significand(third)) << (precision + 3);

    constexpr int far_below = -4 * bias - 4 * precision;
    const bool no_product = format::is_zero(first) | format::is_zero(second);
    const int product_exponent = HLSH_SELECT(
        no_product, far_below, normal_exponent(first) + normal_exponent(second) - bias + int(carry));
    const int term_exponent = HLSH_SELECT(format::is_zero(third), far_below, normal_exponent(third));
    const bool swap =
        (product_exponent < term_exponent) | ((product_exponent == term_exponent) & (product < term));

    const bool product_sign = format::sign(first ^ second);
    const bool subtract = product_sign != format::sign(third);
    const int exponent = HLSH_SELECT(swap, term_exponent, product_exponent);
    const unsigned distance = exponent - HLSH_SELECT(swap, product_exponent, term_exponent);
    const span small = HLSH_SELECT(swap, product, term);
    const bool lost = (small & low_mask<width>(distance)) != span(0);
    const span addend = shifter<width, false>::right(small, distance) | span(lost);
    const span sum = HLSH_SELECT(swap, term, product) + (addend ^ -span(subtract)) + span(subtract);
    const bool negative = HLSH_SELECT(sum == span(0), bool(product_sign & format::sign(third)),
                                      HLSH_SELECT(swap, format::sign(third), product_sign));
    const word finite = format::template from_magnitude<width>(negative, sum, exponent - bias - (width - 2));

    const bool special_product = format::is_special(first) | format::is_special(second);
    const bool invalid = unordered(first, second) | format::is_nan(third) |
                         (special_product & (no_product | (format::is_special(third) & subtract)));
    const word defined = HLSH_SELECT(special_product, format::infinity(product_sign),
                                     HLSH_SELECT(format::is_special(third), third, finite));
    return HLSH_SELECT(invalid, format::not_a_number(), defined);
  }
};

} // namespace hlsh
HLSH_END_HEADER

#endif
