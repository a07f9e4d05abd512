// The digits of a fixed-point number of any width, in simulation. An integer is one with no fraction bits.

#ifndef HLSH_DIGITS_H
#define HLSH_DIGITS_H

#include <cstdio>
#include <cstdlib>
#include <ios>
#include <string>

namespace hlsh {
namespace text {

/// A number as one character for each bit, '0' or '1', highest first.
struct bit_string {
  std::string bits;
  /// How many of the bits stand after the point; any number, negative too.
  int fraction;
  bool is_signed;

  bool is_negative() const { return is_signed && bits[0] == '1'; }

  /// Writes out the zeros and the sign that lie between the stored bits and the point.
  void reach_point() {
    if (fraction < 0) {
      bits.append(-fraction, '0');
      fraction = 0;
    } else if (fraction > int(bits.size())) {
      bits.insert(0, fraction - bits.size(), is_negative() ? '1' : '0');
    }
  }

  void negate() {
    const std::size_t lowest_one = bits.rfind('1');
    for (std::size_t index = 0; lowest_one != std::string::npos && index < lowest_one; index++) {
      bits[index] ^= 1;
    }
  }

  std::string whole_bits() const { return bits.substr(0, bits.size() - fraction); }
  std::string fraction_bits() const { return bits.substr(bits.size() - fraction); }
};

inline std::string without_leading_zeros(const std::string &digits) {
  const std::size_t first = digits.find_first_not_of('0');
  return first == std::string::npos ? "0" : digits.substr(first);
}

inline std::string without_trailing_zeros(const std::string &digits) {
  return digits.substr(0, digits.find_last_not_of('0') + 1);
}

inline std::string decimal_whole(const std::string &bits) {
  std::string digits(bits.size() / 3 + 1, '0');
  for (const char bit : bits) {
    int carry = bit - '0';
    for (std::size_t index = digits.size(); index-- > 0;) {
      carry += 2 * (digits[index] - '0');
      digits[index] = char('0' + carry % 10);
      carry /= 10;
    }
  }
  return without_leading_zeros(digits);
}

/// Exact, because each halving adds at most one decimal digit.
inline std::string decimal_fraction(const std::string &bits) {
  std::string digits;
  for (std::size_t index = bits.size(); index-- > 0;) {
    int remainder = bits[index] - '0';
    digits += '0';
    for (char &digit : digits) {
      remainder = 10 * remainder + digit - '0';
      digit = char('0' + remainder / 2);
      remainder %= 2;
    }
  }
  return without_trailing_zeros(digits);
}

/// Bits in groups of `step`, filled with zeros away from the point.
inline std::string grouped(std::string bits, int step, bool is_fraction, bool upper_case) {
  bits.insert(is_fraction ? bits.size() : 0, (step - bits.size() % step) % step, '0');
  std::string digits;
  for (std::size_t index = 0; index < bits.size(); index += step) {
    const long digit = std::strtol(bits.substr(index, step).c_str(), nullptr, 2);
    digits += (upper_case ? "0123456789ABCDEF" : "0123456789abcdef")[digit];
  }
  return digits;
}

/// Radix 10 always shows a sign and radix 2 never does; the others show two's complement unless `with_sign`.
inline std::string in_radix(bit_string number, int radix, bool with_sign, bool is_fixed) {
  if (radix != 2 && radix != 8 && radix != 10 && radix != 16) {
    std::fprintf(stderr, "ERROR: to_string takes a radix of 2, 8, 10 or 16, not %d.\n", radix);
    std::exit(1);
  }
  // The vendor's types use capitals above 64 bits, and files of expected output hold them.
  const bool upper_case = number.bits.size() > 64;
  number.reach_point();
  const bool minus = number.is_negative() && (radix == 10 || (with_sign && radix != 2));
  if (minus) {
    number.negate();
  }
  const std::string sign = minus ? "-" : "";
  if (radix == 10) {
    const std::string fraction = decimal_fraction(number.fraction_bits());
    return sign + decimal_whole(number.whole_bits()) + (fraction.empty() ? "" : "." + fraction);
  }

  const int step = radix == 2 ? 1 : radix == 8 ? 3 : 4;
  const std::string all = grouped(number.whole_bits(), step, false, upper_case);
  std::string digits = without_leading_zeros(all);
  // In binary, one zero stays in front to tell a positive number from a negative one.
  if (radix == 2 && digits != "0" && digits.size() < all.size()) {
    digits.insert(0, 1, '0');
  }
  if (is_fixed && number.fraction_bits().find('1') != std::string::npos) {
    digits += "." + grouped(number.fraction_bits(), step, true, upper_case) + (radix == 16 ? "p0" : "");
  }
  return sign + (radix == 2 ? "0b" : radix == 8 ? "0o" : "0x") + digits;
}

/// Keeps `count` digits, rounding a tie upwards. Returns whether a carry moved the point.
inline bool round_digits(std::string &digits, int count) {
  bool carry = count < int(digits.size()) && digits[count] >= '5';
  digits.resize(count, '0');
  for (int index = count - 1; carry && index >= 0; index--) {
    carry = digits[index] == '9';
    digits[index] = carry ? '0' : char(digits[index] + 1);
  }
  if (carry) {
    digits[0] = '1';
  }
  return carry;
}

inline std::string with_point(const std::string &digits, int whole) {
  const std::string fraction = without_trailing_zeros(digits.substr(whole));
  return digits.substr(0, whole) + (fraction.empty() ? "" : "." + fraction);
}

/// Like `%g`, but from every bit of the number. Files of expected output rely on two habits of the vendor's
/// types: a tie rounds away from zero, and `std::fixed` and `std::scientific` change nothing.
inline std::string like_a_real(bit_string number, int precision) {
  number.reach_point();
  const std::string sign = number.is_negative() ? "-" : "";
  if (number.is_negative()) {
    number.negate();
  }
  const std::string whole = decimal_whole(number.whole_bits());
  const std::string all = whole + decimal_fraction(number.fraction_bits());
  std::string digits = without_leading_zeros(all);

  const int count = precision > 0 ? precision : 1;
  int exponent = int(whole.size()) - 1 - int(all.size() - digits.size());
  exponent += round_digits(digits, count);
  if (exponent >= -4 && exponent < count) {
    const int zeros = exponent < 0 ? -exponent : 0;
    return sign + with_point(std::string(zeros, '0') + digits, exponent + zeros + 1);
  }
  char suffix[16];
  std::snprintf(suffix, sizeof suffix, "e%+03d", exponent);
  return sign + with_point(digits, 1) + suffix;
}

inline int stream_radix(std::ios_base::fmtflags flags) {
  return flags & std::ios_base::hex ? 16 : flags & std::ios_base::oct ? 8 : 10;
}

} // namespace text
} // namespace hlsh

#endif
