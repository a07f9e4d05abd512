// half: an IEEE 754 number of 16 bits. Beside another half or an integer it computes in half precision;
// beside a float or a double it is widened to that type.

#ifndef HLSH_HLS_HALF_H
#define HLSH_HLS_HALF_H

#include "hlsh/operand.h"

#include <iosfwd>
#include <limits>

#ifdef __SYNTHESIS__
extern "C" {
unsigned short __hlsh_f16_add(unsigned short left, unsigned short right) noexcept;
unsigned short __hlsh_f16_mul(unsigned short left, unsigned short right) noexcept;
unsigned short __hlsh_f16_div(unsigned short left, unsigned short right) noexcept;
bool __hlsh_f16_less(unsigned short left, unsigned short right) noexcept;
bool __hlsh_f16_equal(unsigned short left, unsigned short right) noexcept;
}
#endif

HLSH_BEGIN_HEADER
class half;

namespace hlsh {

template <class Left, class Right, bool LeftIsHalf = std::is_same<Left, half>::value,
          bool RightIsHalf = std::is_same<Right, half>::value>
using if_half_pair = only_if<(LeftIsHalf && (RightIsHalf || operand<Right>::kind == native_kind)) ||
                                 (RightIsHalf && operand<Left>::kind == native_kind),
                             int>;

/// The operations on the bits of two halves.
namespace half_precision {

#ifdef __SYNTHESIS__
HLSH_INLINE unsigned short add(unsigned short left, unsigned short right) {
  return __hlsh_f16_add(left, right);
}
HLSH_INLINE unsigned short multiply(unsigned short left, unsigned short right) {
  return __hlsh_f16_mul(left, right);
}
HLSH_INLINE unsigned short divide(unsigned short left, unsigned short right) {
  return __hlsh_f16_div(left, right);
}
HLSH_INLINE bool less(unsigned short left, unsigned short right) { return __hlsh_f16_less(left, right); }
HLSH_INLINE bool equal(unsigned short left, unsigned short right) { return __hlsh_f16_equal(left, right); }
#else
// A float has more than twice the precision, so rounding through it gives the same bits as rounding once.
inline float widened(unsigned short word) {
  return real_of(binary32::from_format<binary16>(binary16::word(word)));
}
inline unsigned short narrowed(float value) {
  return static_cast<unsigned short>(to_format<binary16>(value));
}

inline unsigned short add(unsigned short left, unsigned short right) {
  return narrowed(widened(left) + widened(right));
}
inline unsigned short multiply(unsigned short left, unsigned short right) {
  return narrowed(widened(left) * widened(right));
}
inline unsigned short divide(unsigned short left, unsigned short right) {
  return narrowed(widened(left) / widened(right));
}
inline bool less(unsigned short left, unsigned short right) { return widened(left) < widened(right); }
inline bool equal(unsigned short left, unsigned short right) { return widened(left) == widened(right); }
#endif

HLSH_INLINE unsigned short subtract(unsigned short left, unsigned short right) {
  return add(left, right ^ 0x8000);
}
HLSH_INLINE bool greater(unsigned short left, unsigned short right) { return less(right, left); }
HLSH_INLINE bool unequal(unsigned short left, unsigned short right) { return !equal(left, right); }
HLSH_INLINE bool at_most(unsigned short left, unsigned short right) {
  return less(left, right) | equal(left, right);
}
HLSH_INLINE bool at_least(unsigned short left, unsigned short right) { return at_most(right, left); }

} // namespace half_precision
} // namespace hlsh

class half {
public:
  struct hlsh_operand {
    static const hlsh::operand_kind kind = hlsh::real_kind;
    typedef hlsh::binary16 format;
    static HLSH_CONSTEXPR format::word value(const half &source) { return source.V.value; }
    template <class Half = half> static HLSH_CONSTEXPR Half make(format::word word) {
      return Half(hlsh::from_bits(), word);
    }
    template <int Width, int Fraction>
    static HLSH_CONSTEXPR hlsh::integer<Width + 5, true> to_stand_in(const half &source) {
      return format::to_stand_in<Width, Fraction>(value(source));
    }
  };

  hlsh::bits<16, false> V;

  half() = default;
  HLSH_CONSTEXPR half(hlsh::from_bits, hlsh::binary16::word word) : V{word} {}

  template <class Source, hlsh::if_operand<Source> = 0>
  HLSH_CONSTEXPR half(Source source) : V{hlsh::to_format<hlsh::binary16>(source)} {}

  template <class = void> HLSH_INLINE half(const volatile half &source) : V{hlsh::load(source.V.value)} {}
  template <class = void> HLSH_INLINE half &operator=(half source) {
    V = source.V;
    return *this;
  }
  template <class = void> HLSH_INLINE void operator=(half source) volatile {
    hlsh::store(V.value, source.V.value);
  }

  HLSH_CONSTEXPR operator float() const {
    return hlsh::real_of(hlsh::binary32::from_format<hlsh::binary16>(V.value));
  }

  HLSH_CONSTEXPR unsigned short get_bits() const { return static_cast<unsigned short>(V.value); }
  HLSH_INLINE void set_bits(unsigned short word) { V.value = hlsh::binary16::word(word); }

  HLSH_CONSTEXPR half operator+() const { return *this; }
  HLSH_CONSTEXPR half operator-() const {
    return half(hlsh::from_bits(), V.value ^ hlsh::binary16::zero(true));
  }

#define HLSH_HALF_ARITHMETIC(symbol, function)                                                               \
  template <class Left, class Right, hlsh::if_half_pair<Left, Right> = 0>                                    \
  friend HLSH_INLINE half operator symbol(Left left, Right right) {                                          \
    const unsigned short word =                                                                              \
        hlsh::half_precision::function(half(left).get_bits(), half(right).get_bits());                       \
    return half(hlsh::from_bits(), hlsh::binary16::word(word));                                              \
  }
  HLSH_HALF_ARITHMETIC(+, add)
  HLSH_HALF_ARITHMETIC(-, subtract)
  HLSH_HALF_ARITHMETIC(*, multiply)
  HLSH_HALF_ARITHMETIC(/, divide)
#undef HLSH_HALF_ARITHMETIC

#define HLSH_HALF_COMPARISON(symbol, function)                                                               \
  template <class Left, class Right, hlsh::if_half_pair<Left, Right> = 0>                                    \
  friend HLSH_INLINE bool operator symbol(Left left, Right right) {                                          \
    return hlsh::half_precision::function(half(left).get_bits(), half(right).get_bits());                    \
  }
  HLSH_HALF_COMPARISON(==, equal)
  HLSH_HALF_COMPARISON(!=, unequal)
  HLSH_HALF_COMPARISON(<, less)
  HLSH_HALF_COMPARISON(<=, at_most)
  HLSH_HALF_COMPARISON(>, greater)
  HLSH_HALF_COMPARISON(>=, at_least)
#undef HLSH_HALF_COMPARISON

  template <class Right> HLSH_INLINE half &operator+=(Right right) { return *this = *this + right; }
  template <class Right> HLSH_INLINE half &operator-=(Right right) { return *this = *this - right; }
  template <class Right> HLSH_INLINE half &operator*=(Right right) { return *this = *this * right; }
  template <class Right> HLSH_INLINE half &operator/=(Right right) { return *this = *this / right; }

  template <class One = int> HLSH_INLINE half &operator++() { return *this += One(1); }
  template <class One = int> HLSH_INLINE half &operator--() { return *this -= One(1); }

  template <class One = int> HLSH_INLINE half operator++(int) {
    const half before = *this;
    *this += One(1);
    return before;
  }

  template <class One = int> HLSH_INLINE half operator--(int) {
    const half before = *this;
    *this -= One(1);
    return before;
  }
};

namespace hlsh {

HLSH_CONSTEXPR half half_from_bits(unsigned short word) { return half(from_bits(), binary16::word(word)); }

} // namespace hlsh

template <class Letter, class Traits>
std::basic_istream<Letter, Traits> &operator>>(std::basic_istream<Letter, Traits> &stream, half &value) {
  double wide;
  if (stream >> wide) {
    value = wide;
  }
  return stream;
}

namespace std {

template <> struct numeric_limits<half> : numeric_limits<float> {
  static constexpr int digits = 11;
  static constexpr int digits10 = 3;
  static constexpr int max_digits10 = 5;
  static constexpr int min_exponent = -13;
  static constexpr int min_exponent10 = -4;
  static constexpr int max_exponent = 16;
  static constexpr int max_exponent10 = 4;

  static HLSH_CONSTEXPR half(min)() { return hlsh::half_from_bits(0x0400); }
  static HLSH_CONSTEXPR half(max)() { return hlsh::half_from_bits(0x7bff); }
  static HLSH_CONSTEXPR half lowest() { return hlsh::half_from_bits(0xfbff); }
  static HLSH_CONSTEXPR half epsilon() { return hlsh::half_from_bits(0x1400); }
  static HLSH_CONSTEXPR half round_error() { return hlsh::half_from_bits(0x3800); }
  static HLSH_CONSTEXPR half infinity() { return hlsh::half_from_bits(0x7c00); }
  static HLSH_CONSTEXPR half quiet_NaN() { return hlsh::half_from_bits(0x7e00); }
  static HLSH_CONSTEXPR half signaling_NaN() { return hlsh::half_from_bits(0x7d00); }
  static HLSH_CONSTEXPR half denorm_min() { return hlsh::half_from_bits(0x0001); }
};

} // namespace std
HLSH_END_HEADER

#endif
