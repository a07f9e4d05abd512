// What `_BitInt` does above 64 bits, for simulation only: under g++, and under clang at widths where
// its inline expansions would be slow to compile. The layout is the same.

#ifndef HLSH_WIDE_INTEGER_H
#define HLSH_WIDE_INTEGER_H

#include "limbs.h"
#include "narrow_integer.h"

namespace hlsh {

template <int Width, bool Signed> struct wide_integer {
  static const int count = (Width + 63) / 64;

  limbs::limb limb[count];

  wide_integer() = default;

  template <int SourceWidth, bool SourceSigned>
  explicit wide_integer(const wide_integer<SourceWidth, SourceSigned> &source) {
    for (int index = 0; index < count; index++) {
      limb[index] = index < source.count ? source.limb[index] : source.fill();
    }
    extend();
  }

  template <int SourceWidth, bool SourceSigned>
  explicit wide_integer(narrow_integer<SourceWidth, SourceSigned> source) : wide_integer(source.word) {}

  template <class Source, class = typename std::enable_if<!std::is_class<Source>::value>::type>
  explicit wide_integer(Source source) {
    __extension__ typename std::conditional<(sizeof(Source) > 8), Source, __int128>::type rest = source;
    for (int index = 0; index < count; index++) {
      limb[index] = limbs::limb(rest);
      rest >>= 64;
    }
    extend();
  }

  template <class Target, class = typename std::enable_if<!std::is_class<Target>::value>::type>
  explicit operator Target() const {
    limbs::limb part[(sizeof(Target) + 7) / 8];
    for (int index = 0; index < int(sizeof part / 8); index++) {
      part[index] = index < count ? limb[index] : fill();
    }
    return assemble<Target>(part, std::integral_constant<bool, (sizeof(Target) > 8)>());
  }

  /// What the limbs above the last would hold.
  limbs::limb fill() const { return Signed && limb[count - 1] >> 63 ? ~limbs::limb(0) : 0; }

  /// Makes the unused bits of the last limb copies of the sign, or zeros.
  wide_integer &extend() {
    typedef typename machine_word<8, Signed>::type word;
    limb[count - 1] = word(limb[count - 1] << (64 * count - Width)) >> (64 * count - Width);
    return *this;
  }

  wide_integer operator+(const wide_integer &other) const {
    wide_integer result;
    limbs::add(result.limb, limb, other.limb, false, count);
    return result.extend();
  }

  wide_integer operator-(const wide_integer &other) const {
    wide_integer result;
    limbs::add(result.limb, limb, other.limb, true, count);
    return result.extend();
  }

  wide_integer operator*(const wide_integer &other) const {
    wide_integer result;
    limbs::multiply(result.limb, limb, other.limb, count);
    return result.extend();
  }

  wide_integer operator/(const wide_integer &other) const { return divided(other, false); }
  wide_integer operator%(const wide_integer &other) const { return divided(other, true); }

#define HLSH_WIDE_BITWISE(symbol)                                                                            \
  wide_integer operator symbol(const wide_integer &other) const {                                            \
    wide_integer result;                                                                                     \
    for (int index = 0; index < count; index++) {                                                            \
      result.limb[index] = limb[index] symbol other.limb[index];                                             \
    }                                                                                                        \
    return result;                                                                                           \
  }
  HLSH_WIDE_BITWISE(&)
  HLSH_WIDE_BITWISE(|)
  HLSH_WIDE_BITWISE(^)
#undef HLSH_WIDE_BITWISE

  wide_integer operator~() const { return *this ^ wide_integer(-1); }
  wide_integer operator-() const { return wide_integer(0) - *this; }

  wide_integer operator<<(unsigned amount) const {
    wide_integer result;
    limbs::shift_left(result.limb, limb, amount, count);
    return result.extend();
  }

  wide_integer operator>>(unsigned amount) const {
    wide_integer result;
    limbs::shift_right(result.limb, limb, amount, fill(), count);
    return result;
  }

  bool operator==(const wide_integer &other) const { return compared(other) == 0; }
  bool operator!=(const wide_integer &other) const { return compared(other) != 0; }
  bool operator<(const wide_integer &other) const { return compared(other) < 0; }
  bool operator<=(const wide_integer &other) const { return compared(other) <= 0; }
  bool operator>(const wide_integer &other) const { return compared(other) > 0; }
  bool operator>=(const wide_integer &other) const { return compared(other) >= 0; }

private:
  template <class Target> static Target assemble(const limbs::limb *part, std::false_type) {
    return Target(part[0]);
  }

  template <class Target> static Target assemble(const limbs::limb *part, std::true_type) {
    Target result = 0;
    for (int index = sizeof(Target) / 8 - 1; index >= 0; index--) {
      result = result << 64 | Target(part[index]);
    }
    return result;
  }

  int compared(const wide_integer &other) const {
    if (fill() != other.fill()) {
      return fill() ? -1 : 1;
    }
    return limbs::compare(limb, other.limb, count);
  }

  wide_integer divided(wide_integer divisor, bool want_remainder) const {
    const bool negative = fill() != (want_remainder ? 0 : divisor.fill());
    wide_integer remainder = *this;
    if (remainder.fill()) {
      limbs::negate(remainder.limb, count);
    }
    if (divisor.fill()) {
      limbs::negate(divisor.limb, count);
    }
    wide_integer quotient;
    wide_integer scratch;
    limbs::divide(quotient.limb, remainder.limb, divisor.limb, scratch.limb, count);
    wide_integer &result = want_remainder ? remainder : quotient;
    if (negative) {
      limbs::negate(result.limb, count);
    }
    return result.extend();
  }
};

template <int Width, bool Signed>
wide_integer<Width, Signed> load(const volatile wide_integer<Width, Signed> &place) {
  return const_cast<const wide_integer<Width, Signed> &>(place);
}

template <int Width, bool Signed>
void store(volatile wide_integer<Width, Signed> &place, wide_integer<Width, Signed> value) {
  const_cast<wide_integer<Width, Signed> &>(place) = value;
}

template <int Width> int leading_zeros(wide_integer<Width, false> value) {
  return Width - limbs::bit_length(value.limb, value.count);
}

template <int Width> int count_ones(wide_integer<Width, false> value) {
  int ones = 0;
  for (int index = 0; index < value.count; index++) {
    ones += __builtin_popcountll(value.limb[index]);
  }
  return ones;
}

template <int Width> wide_integer<Width, false> reversed(wide_integer<Width, false> value) {
  wide_integer<Width, false> result;
  for (int index = 0; index < value.count; index++) {
    result.limb[value.count - 1 - index] = limbs::reversed(value.limb[index]);
  }
  return result >> (64 * value.count - Width);
}

} // namespace hlsh

#endif
