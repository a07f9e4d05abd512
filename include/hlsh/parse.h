// Numbers from strings: `[sign][0b|0o|0x]digits[.digits][exponent]`, exact at any width.
// Synthesis runs these loops at compile time, over the constant string.

#ifndef HLSH_PARSE_H
#define HLSH_PARSE_H

#include "integer.h"

#ifndef __SYNTHESIS__
#include <cstdio>
#include <cstdlib>
#endif

namespace hlsh {
namespace text {

/// 16 for a character that is not a digit.
HLSH_INLINE constexpr int digit_value(char letter) {
  return letter >= '0' && letter <= '9'   ? letter - '0'
         : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10
         : letter >= 'A' && letter <= 'F' ? letter - 'A' + 10
                                          : 16;
}

HLSH_INLINE constexpr bool is_letter(char letter, char lower_case) { return (letter | 0x20) == lower_case; }
HLSH_INLINE constexpr const char *after_sign(const char *text) {
  return text + (*text == '-' || *text == '+');
}

/// The radix that a prefix names, or zero. In radix 16, `0b` is a pair of digits.
HLSH_INLINE constexpr int prefix_radix(const char *text, int radix) {
  return text[0] != '0'                           ? 0
         : is_letter(text[1], 'x')                ? 16
         : is_letter(text[1], 'o')                ? 8
         : is_letter(text[1], 'b') && radix != 16 ? 2
                                                  : 0;
}

HLSH_INLINE constexpr bool is_exponent_mark(char letter, int radix) {
  return is_letter(letter, radix == 10 ? 'e' : 'p');
}

/// Whether the first character that is not a digit of the radix may stand in a number at all.
constexpr bool has_only_digits(const char *text, int radix) {
  return *text == '.' || digit_value(*text) < radix ? has_only_digits(text + 1, radix)
                                                    : *text == 0 || is_exponent_mark(*text, radix);
}

/// The check that clang makes of a literal, at compile time. A radix of zero is taken from the text.
constexpr bool is_plausible(const char *text, int radix) {
  return after_sign(text) != text    ? is_plausible(text + 1, radix)
         : prefix_radix(text, radix) ? has_only_digits(text + 2, radix ? radix : prefix_radix(text, radix))
                                     : has_only_digits(text, radix ? radix : 16);
}

/// A number as a row of digits in radix 10 or 2, which goes on with zeros at both ends.
class numeral {
public:
  HLSH_INLINE numeral(const char *text, int radix, bool prefer_hexadecimal) : negative(*text == '-') {
    const int named = prefix_radix(after_sign(text), radix);
    digits_ = after_sign(text) + (named ? 2 : 0);
    if (radix == 0 && named == 0) {
      valid = (scan(10) && !(prefer_hexadecimal && has_exponent_)) || scan(16);
    } else {
      radix = radix ? radix : named;
      valid = (radix == 2 || radix == 8 || radix == 10 || radix == 16) && (!named || named == radix) &&
              scan(radix);
    }
  }

  HLSH_INLINE int digit(int position) const {
    if (position < 0 || position >= length) {
      return 0;
    }
    const int index = position / parts_;
    const int value = digit_value(digits_[index + (index >= dot_)]);
    return base == 10 ? value : value >> (parts_ - 1 - position % parts_) & 1;
  }

  bool negative;
  bool valid;
  int base;
  int length;
  /// How many digits stand before the point.
  int point;

private:
  HLSH_INLINE bool scan(int radix) {
    base = radix == 10 ? 10 : 2;
    parts_ = radix == 16 ? 4 : radix == 8 ? 3 : 1;
    const char *cursor = digits_;
    int count = 0;
    dot_ = -1;
    for (; digit_value(*cursor) < radix || (*cursor == '.' && dot_ < 0); cursor++) {
      if (*cursor == '.') {
        dot_ = count;
      } else {
        count++;
      }
    }
    dot_ = dot_ < 0 ? count : dot_;
    length = count * parts_;
    point = dot_ * parts_;
    has_exponent_ = is_exponent_mark(*cursor, radix);
    return count > 0 && (has_exponent_ ? scan_exponent(cursor + 1) : *cursor == 0);
  }

  HLSH_INLINE bool scan_exponent(const char *text) {
    const char *cursor = after_sign(text);
    int exponent = 0;
    for (; digit_value(*cursor) < 10; cursor++) {
      exponent = smaller(10 * exponent + digit_value(*cursor), 100000);
    }
    point += *text == '-' ? -exponent : exponent;
    return *cursor == 0 && cursor != after_sign(text);
  }

  const char *digits_;
  int dot_;
  int parts_;
  bool has_exponent_;
};

/// A number with `Fraction + 2` fraction bits whose lowest bit stands for all below it, and whose highest
/// stands for all from two to the `Whole + 1` upwards. It rounds and overflows as the numeral does.
template <int Whole, int Fraction>
HLSH_INLINE integer<Whole + Fraction + 5, true> stand_in(const numeral &number) {
  typedef natural<Whole + 6> whole_word;
  whole_word whole = whole_word(0);
  whole_word excess = whole_word(1) << (Whole + 1);
  for (int position = 0; position < number.point; position++) {
    whole = whole * whole_word(number.base) + whole_word(number.digit(position));
    whole = whole >= excess ? (whole & (excess - whole_word(1))) | excess : whole;
  }

  typedef natural<Fraction + 5> fraction_word;
  fraction_word fraction = fraction_word(0);
  bool inexact = false;
  for (int position = number.length - 1; position >= number.point; position--) {
    fraction_word sum = fraction_word(number.digit(position)) << (Fraction + 1) | fraction;
    fraction = sum / fraction_word(number.base);
    inexact = inexact || fraction * fraction_word(number.base) != sum;
  }

  typedef natural<Whole + Fraction + 5> word;
  word size = word(whole) << (Fraction + 2) | word(fraction) << 1 | word(inexact);
  return integer<Whole + Fraction + 5, true>(number.negative ? -size : size);
}

template <int Whole, int Fraction>
HLSH_INLINE integer<Whole + Fraction + 5, true> parsed(const char *text, int radix, bool prefer_hexadecimal) {
  const numeral number(text, radix, prefer_hexadecimal);
#ifndef __SYNTHESIS__
  if (!number.valid) {
    std::fprintf(stderr,
                 radix ? "ERROR: \"%s\" is not a number in radix %d.\n" : "ERROR: \"%s\" is not a number.\n",
                 text, radix);
    std::exit(1);
  }
#endif
  return stand_in<Whole, Fraction>(number);
}

} // namespace text
} // namespace hlsh

#ifdef __clang__
#define HLSH_CHECK_LITERAL(literal, radix)                                                                   \
  __attribute__((diagnose_if(!::hlsh::text::is_plausible(literal, radix),                                    \
                             "the string holds a character that is not a digit of its radix", "error")))
#else
#define HLSH_CHECK_LITERAL(literal, radix)
#endif

#endif
