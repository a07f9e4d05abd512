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

/// `Digits` bits of a quotient below two, highest first, and a last bit that tells whether anything remains,
/// from the dividend less the divisor. The remainder is not restored, so that a step is one adder of the
/// divisor's width and no multiplexer.
template <int Digits, int Width>
HLSH_INLINE natural<Digits + 1> quotient_from(natural<Width + 1> remainder, bool negative,
                                              natural<Width> divisor) {
  typedef natural<Width + 1> word;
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

template <int Digits, int Width>
HLSH_INLINE natural<Digits + 1> sticky_quotient(natural<Width + 1> dividend, natural<Width> divisor) {
  typedef natural<Width + 1> word;
  return quotient_from<Digits, Width>(dividend - word(divisor), dividend < word(divisor), divisor);
}

/// One adder: the carry enters through a further bit below the operands.
template <int Width>
HLSH_INLINE natural<Width> sum_with_carry(natural<Width> left, natural<Width> right, bool carry) {
  return natural<Width>(
      (joined<Width, 1>(left, natural<1>(1)) + joined<Width, 1>(right, natural<1>(carry))) >> 1);
}

template <int Width> HLSH_INLINE natural<2 * Width> whole_product(natural<Width> left, natural<Width> right) {
  return natural<2 * Width>(left) * natural<2 * Width>(right);
}

/// A DSP block takes 17 bits of its narrower operand. Those of a double go into three rows of blocks, which
/// each fit a cycle, and the two bits left over are cheaper as adders than as a fourth row.
template <> HLSH_INLINE natural<106> whole_product<53>(natural<53> left, natural<53> right) {
  typedef natural<106> span;
  const span low = span(left) * span(natural<17>(right >> 2)) << 2;
  const span middle = span(left) * span(natural<17>(right >> 19)) << 19;
  const span high = span(left) * span(natural<17>(right >> 36)) << 36;
  const span rest = span(left) * span(natural<1>(right)) + (span(left) * span(natural<1>(right >> 1)) << 1);
  return (rest + low) + (middle + high);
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

  static HLSH_INLINE significand_word with_hidden_bit(bool hidden, word value) {
    return joined<1, precision - 1>(natural<1>(hidden), natural<precision - 1>(value));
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
    // A subnormal beside a normal number is doubled, so that the distance is that of the bare fields.
    constexpr int width = precision + 4;
    typedef natural<width> span;
    typedef natural<width - 1> digits;
    typedef natural<Format::exponent_width> gap;
    const int forwards = format::field(left) - format::field(right);
    const int backwards = format::field(right) - format::field(left);
    const unsigned distance = held_to<width - 1>(unsigned(HLSH_SELECT(swap, gap(backwards), gap(forwards))));
    const bool left_normal = format::field(left) != 0;
    const bool right_normal = format::field(right) != 0;
    const digits plain = digits(with_hidden_bit(left_normal & right_normal, small)) << 2;
    const digits unshifted = HLSH_SELECT(left_normal != right_normal, plain << 1, plain);
    const bool lost = (unshifted & low_mask<width - 1>(distance)) != digits(0);
    const digits addend = shifter<width - 1, false>::right(unshifted, distance) ^ -digits(subtract);
    const digits augend = digits(with_hidden_bit(left_normal | right_normal, big)) << 2;
    const span sum = span(sum_with_carry<width - 1>(augend, addend, subtract & !lost)) << 1 | span(lost);

    // Normalizing stops at the lowest exponent, which leaves a subnormal in place with no further shifter.
    const int exponent = format::exponent(big);
    const int zeros = leading_zeros(sum | shifter<width, false>::right(span(1) << (width - 1), exponent));
    // The longest step of the shift is taken apart, since it can go in the cycle before the others.
    constexpr int step = 1 << (bits_for(width) - 1);
    const span nearer = HLSH_SELECT((zeros & step) != 0, sum << step, sum);
    const span normalized = shifter<width, false>::left(nearer, zeros & (step - 1));
    const bool negative = HLSH_SELECT(sum == span(0), format::sign(left & right), format::sign(big));
    const word finite =
        format::rounded_in_range(negative, exponent + 1 - zeros, significand_word(normalized >> 4),
                                 bit_at<3, width>(normalized), any_below<3, width>(normalized));

    const bool overflows =
        (format::field(big) == Format::special_exponent - 1) & bit_at<width - 1, width>(sum);
    const bool invalid = format::is_nan(big) | (format::is_special(small) & subtract);
    return HLSH_SELECT(format::is_special(big) | overflows, format::beyond_range(negative, invalid), finite);
  }

  /// The significands are multiplied as they are. Meanwhile the one shift is worked out that both normalizes
  /// the product of a subnormal and puts a subnormal result in place.
  static HLSH_INLINE word multiply(word left, word right) {
    constexpr int width = 2 * precision + 1;
    typedef natural<width> span;
    const span product = span(whole_product<precision>(format::significand(left), format::significand(right)))
                         << 1;

    // Two subnormals have a product too small to matter, so only one operand's zeros count.
    const significand_word lesser =
        HLSH_SELECT(format::field(left) == 0, format::significand(left), format::significand(right));
    const int zeros = leading_zeros(lesser | significand_word(1));
    const int unshifted = format::exponent(left) + format::exponent(right) - (bias - 1);
    const int exponent = unshifted - zeros;
    const bool tiny = exponent <= 1;
    const unsigned amount =
        HLSH_SELECT(tiny, held_to<width>(unsigned(precision - unshifted)), unsigned(precision - 1 - zeros));

    typedef natural<precision + 2> window;
    const window moved = window(shifter<width, false>::right(product, amount));
    const bool lost = (product & low_mask<width>(amount)) != span(0);
    const bool in_place = tiny | bit_at<precision + 1, precision + 2>(moved);
    const window placed = HLSH_SELECT(in_place, moved, moved << 1);
    const int highest = HLSH_SELECT(tiny, 1, exponent);
    const bool negative = format::sign(left ^ right);
    const word finite = format::rounded_in_range(
        negative, HLSH_SELECT(in_place, highest, exponent - 1), significand_word(placed >> 2),
        bit_at<1, precision + 2>(placed), lost | bit_at<0, precision + 2>(placed));

    const bool zero = format::is_zero(left) | format::is_zero(right);
    const bool overflows = !zero & HLSH_SELECT(in_place, exponent >= Format::special_exponent,
                                               exponent > Format::special_exponent);
    const bool special = format::is_special(left) | format::is_special(right);
    return HLSH_SELECT(special | overflows, format::beyond_range(negative, unordered(left, right) | zero),
                       finite);
  }

  static HLSH_INLINE word divide(word left, word right) {
    constexpr int width = precision + 2;
    typedef natural<precision + 1> wide;
    const significand_word dividend = normal_significand(left);
    const significand_word divisor = normal_significand(right);
    // The first remainder is taken of the dividend and of its double at once, so that no comparison comes
    // first.
    const wide plain = wide(dividend) - wide(divisor);
    const wide doubled = (wide(dividend) << 1) - wide(divisor);
    const bool below_one = bit_at<precision, precision + 1>(plain);
    const significand_word remainder = significand_word(HLSH_SELECT(below_one, doubled, plain));
    const natural<width> quotient = quotient_from<precision + 1, precision>(wide(remainder), false, divisor);
    const int exponent = normal_exponent(left) - normal_exponent(right) + bias - int(below_one);
    const bool negative = format::sign(left ^ right);
    const word finite = format::template rounded<width>(negative, exponent, quotient);

    const bool infinite = format::is_special(left) | format::is_zero(right);
    const bool zero = format::is_zero(left) | format::is_special(right);
    const word beyond = format::beyond_range(negative, unordered(left, right) | zero);
    return HLSH_SELECT(infinite | zero,
                       HLSH_SELECT(infinite | format::is_nan(right), beyond, format::zero(negative)), finite);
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
