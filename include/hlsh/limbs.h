// Unsigned arithmetic on arrays of 64-bit limbs, least significant first. Nothing here is a template,
// so a program holds one copy however many widths it uses.

#ifndef HLSH_LIMBS_H
#define HLSH_LIMBS_H

#include <csignal>
#include <cstring>

namespace hlsh {
namespace limbs {

typedef unsigned long long limb;
__extension__ typedef unsigned __int128 double_limb;

/// With `subtract`, adds the complement and one.
inline void add(limb *result, const limb *left, const limb *right, bool subtract, int count) {
  double_limb carry = subtract;
  for (int index = 0; index < count; index++) {
    carry += double_limb(left[index]) + (subtract ? ~right[index] : right[index]);
    result[index] = limb(carry);
    carry >>= 64;
  }
}

inline void negate(limb *value, int count) {
  bool carry = true;
  for (int index = 0; index < count; index++) {
    value[index] = ~value[index] + carry;
    carry = carry && value[index] == 0;
  }
}

inline void multiply(limb *result, const limb *left, const limb *right, int count) {
  std::memset(result, 0, count * sizeof(limb));
  for (int row = 0; row < count; row++) {
    double_limb carry = 0;
    for (int column = 0; left[row] != 0 && row + column < count; column++) {
      carry += double_limb(left[row]) * right[column] + result[row + column];
      result[row + column] = limb(carry);
      carry >>= 64;
    }
  }
}

/// Negative, zero or positive, as `left` is below, equal to or above `right`.
inline int compare(const limb *left, const limb *right, int count) {
  for (int index = count - 1; index >= 0; index--) {
    if (left[index] != right[index]) {
      return left[index] < right[index] ? -1 : 1;
    }
  }
  return 0;
}

inline int bit_length(const limb *value, int count) {
  for (int index = count - 1; index >= 0; index--) {
    if (value[index] != 0) {
      return 64 * index + 64 - __builtin_clzll(value[index]);
    }
  }
  return 0;
}

inline void shift_left(limb *result, const limb *value, unsigned amount, int count) {
  const int whole = amount / 64;
  for (int index = 0; index < count; index++) {
    const double_limb high = index >= whole ? value[index - whole] : 0;
    const limb low = index > whole ? value[index - whole - 1] : 0;
    result[index] = limb((high << 64 | low) << amount % 64 >> 64);
  }
}

inline void shift_right(limb *result, const limb *value, unsigned amount, limb fill, int count) {
  const int whole = amount / 64;
  for (int index = 0; index < count; index++) {
    const double_limb high = index + whole + 1 < count ? value[index + whole + 1] : fill;
    const limb low = index + whole < count ? value[index + whole] : fill;
    result[index] = limb((high << 64 | low) >> amount % 64);
  }
}

/// Divides in place and returns the remainder.
inline limb divide_by_limb(limb *value, limb divisor, int count) {
  double_limb remainder = 0;
  for (int index = count - 1; index >= 0; index--) {
    const double_limb part = remainder << 64 | value[index];
    value[index] = limb(part / divisor);
    remainder = part % divisor;
  }
  return limb(remainder);
}

/// Leaves the remainder in `dividend`. `scratch` has room for one value.
inline void divide(limb *quotient, limb *dividend, const limb *divisor, limb *scratch, int count) {
  const int divisor_length = bit_length(divisor, count);
  if (divisor_length == 0) {
    std::raise(SIGFPE);
  }
  std::memset(quotient, 0, count * sizeof(limb));
  for (int position = bit_length(dividend, count) - divisor_length; position >= 0; position--) {
    shift_left(scratch, divisor, position, count);
    if (compare(dividend, scratch, count) >= 0) {
      add(dividend, dividend, scratch, true, count);
      quotient[position / 64] |= limb(1) << position % 64;
    }
  }
}

inline limb reversed(limb value) {
  value = (value & 0x5555555555555555) << 1 | (value >> 1 & 0x5555555555555555);
  value = (value & 0x3333333333333333) << 2 | (value >> 2 & 0x3333333333333333);
  value = (value & 0x0f0f0f0f0f0f0f0f) << 4 | (value >> 4 & 0x0f0f0f0f0f0f0f0f);
  return __builtin_bswap64(value);
}

} // namespace limbs
} // namespace hlsh

#endif
