// The storage layer: `integer<Width, Signed>` is an integer of exactly that many bits, which wraps and is
// never promoted. It is `_BitInt` under clang and a class that acts alike elsewhere. Both operands of an
// operator must have the same type, and a shift must be by less than the width.
//
// A local variable of such a type is never `const` where it may be over 128 bits wide: that crashes clang 19.

#ifndef HLSH_INTEGER_H
#define HLSH_INTEGER_H

#include "config.h"
#include "narrow_integer.h"

#if !defined(__clang__)
#define HLSH_BUILT_IN_WIDTH 0
#elif defined(__SYNTHESIS__) || __BITINT_MAXWIDTH__ < 512
#define HLSH_BUILT_IN_WIDTH __BITINT_MAXWIDTH__
#else
#define HLSH_BUILT_IN_WIDTH 512
#endif

#if !defined(__SYNTHESIS__) || !defined(__clang__)
#include "wide_integer.h"
#endif

HLSH_BEGIN_HEADER
namespace hlsh {

template <int Width, bool Signed> struct wide_integer;

HLSH_INLINE constexpr int larger(int left, int right) { return left > right ? left : right; }
HLSH_INLINE constexpr int smaller(int left, int right) { return left < right ? left : right; }
HLSH_INLINE constexpr int clamped(int value, int low, int high) { return smaller(larger(value, low), high); }

/// The number of bits that hold every value from 0 to `value`.
constexpr int bits_for(int value) { return value < 2 ? 1 : 1 + bits_for(value / 2); }

template <bool Condition, class Type = void> using only_if = typename std::enable_if<Condition, Type>::type;

template <int Width, bool Signed, bool BuiltIn = (Width > int(Signed) && Width <= HLSH_BUILT_IN_WIDTH)>
struct integer_of {
  // A width below one is reported by the type that the user named; here it must only stay quiet.
  typedef typename std::conditional<(Width <= 64), narrow_integer<larger(Width, 1), Signed>,
                                    wide_integer<Width, Signed>>::type type;
};

#ifdef __clang__
template <int Width> struct integer_of<Width, true, true> {
  typedef signed _BitInt(Width) type;
};

template <int Width> struct integer_of<Width, false, true> {
  typedef unsigned _BitInt(Width) type;
};

template <int Width> HLSH_CONSTEXPR int leading_zeros(unsigned _BitInt(Width) value) {
  // The count of a zero operand is undefined, so a one below the value stands in for that case.
  return __builtin_clzg((unsigned _BitInt(Width + 1)) value << 1 | (unsigned _BitInt(Width + 1))1);
}

template <int Width> HLSH_CONSTEXPR int count_ones(unsigned _BitInt(Width) value) {
  return __builtin_popcountg(value);
}

template <int Width> HLSH_INLINE unsigned _BitInt(Width) reversed(unsigned _BitInt(Width) value) {
  return __builtin_elementwise_bitreverse(value);
}

template <class Integer> HLSH_INLINE Integer load(const volatile Integer &place) { return place; }
template <class Integer> HLSH_INLINE void store(volatile Integer &place, Integer value) { place = value; }
#endif

template <int Width, bool Signed> using integer = typename integer_of<Width, Signed>::type;
template <int Width> using natural = typename integer_of<Width, false>::type;

/// The one data member of every arbitrary-precision type. Synthesis reads its parameters.
template <int Width, bool Signed> struct bits {
  integer<Width, Signed> value;

  // Designs reach a value's raw bits as its member `V`.
  template <class Native, only_if<std::is_integral<Native>::value, int> = 0>
  HLSH_INLINE bits &operator=(Native source) {
    value = integer<Width, Signed>(source);
    return *this;
  }
  template <int SourceWidth, bool SourceSigned>
  HLSH_INLINE bits &operator=(const bits<SourceWidth, SourceSigned> &source) {
    value = integer<Width, Signed>(source.value);
    return *this;
  }
  HLSH_CONSTEXPR operator typename machine_word<8, Signed>::type() const {
    return typename machine_word<8, Signed>::type(value);
  }
};

/// Marks a constructor's argument as the stored bits rather than a number to convert.
struct from_bits {};

// Each form is the one that leaves nothing in memory. With two returns, a `_BitInt` would pass through a slot
// of another width; with `?:`, a struct would be copied through a chosen address.
template <class Value, only_if<!std::is_class<Value>::value, int> = 0>
HLSH_CONSTEXPR Value choose(bool condition, Value when_true, Value when_false) {
  return condition ? when_true : when_false;
}

template <class Value, only_if<std::is_class<Value>::value, int> = 0>
HLSH_CONSTEXPR Value choose(bool condition, Value when_true, Value when_false) {
  if (condition) {
    return when_true;
  }
  return when_false;
}

/// The bit at a constant position; above the width it is the sign, and below zero it is zero.
template <int Position, int Width, bool Signed = false>
HLSH_CONSTEXPR bool bit_at(integer<Width, Signed> value) {
  constexpr int inside = clamped(Position, 0, Width - 1);
  constexpr bool stored = Position >= 0 && (Signed || Position < Width);
  return stored ? natural<1>(value >> inside) != natural<1>(0) : false;
}

template <int Width, bool Signed> HLSH_CONSTEXPR bool is_negative(integer<Width, Signed> value) {
  return Signed ? value < integer<Width, Signed>(0) : false;
}

/// Whether any of the lowest `Count` bits is set.
template <int Count, int Width, bool Signed = false>
HLSH_CONSTEXPR bool any_below(integer<Width, Signed> value) {
  typedef natural<clamped(Count, 1, Width)> part;
  return Count > 0 ? part(value) != part(0) : false;
}

/// `value` times two to the constant `Shift`, rounded down and wrapped into the new width.
template <int Width, bool Signed, int Shift, int SourceWidth, bool SourceSigned>
HLSH_CONSTEXPR integer<Width, Signed> scaled(integer<SourceWidth, SourceSigned> value) {
  // Local constants would be worked out again for each element of a table.
  enum { down = clamped(-Shift, 0, SourceWidth - 1), up = clamped(Shift, 0, Width - 1) };
  enum { vanishes = Shift >= Width || (!SourceSigned && -Shift >= SourceWidth) };
  return bool(vanishes) ? integer<Width, Signed>(0)
                        : integer<Width, Signed>(natural<Width>(value >> int(down)) << int(up));
}

/// Shifts by any amount. Within a width that is a power of two, the amount's low bits are always in range
/// and its high bits say that nothing is left, so no comparison or extra multiplexer guards the shifter.
template <int Width, bool Signed> struct shifter {
  static const int amount_width = bits_for(Width - 1);
  static const int padded_width = 1 << amount_width;
  typedef integer<Width, Signed> type;

  static HLSH_CONSTEXPR type left(type value, unsigned amount) {
    type shifted = type(natural<padded_width>(value) << (amount & (padded_width - 1)));
    return HLSH_SELECT((amount >> amount_width) != 0, type(0), shifted);
  }

  static HLSH_CONSTEXPR type right(type value, unsigned amount) {
    type shifted = type(integer<padded_width, Signed>(value) >> (amount & (padded_width - 1)));
    type fill = Signed ? value >> (Width - 1) : type(0);
    return HLSH_SELECT((amount >> amount_width) != 0, fill, shifted);
  }
};

/// An amount with only the bits that a shifter of `Width` has, but as large as those allow if it was larger.
template <int Width> HLSH_CONSTEXPR unsigned held_to(unsigned amount) {
  constexpr unsigned most = (1u << bits_for(Width)) - 1;
  return HLSH_SELECT((amount & ~most) != 0, most, amount & most);
}

/// The lowest `count` bits set.
template <int Width> HLSH_CONSTEXPR natural<Width> low_mask(unsigned count) {
  return ~shifter<Width, false>::left(~natural<Width>(0), count);
}

template <int HighWidth, int LowWidth>
HLSH_CONSTEXPR natural<HighWidth + LowWidth> joined(natural<HighWidth> high, natural<LowWidth> low) {
  return natural<HighWidth + LowWidth>(high) << LowWidth | natural<HighWidth + LowWidth>(low);
}

template <int Width, bool Signed> HLSH_CONSTEXPR natural<Width> magnitude_of(integer<Width, Signed> value) {
  const bool negative = is_negative<Width, Signed>(value);
  return HLSH_SELECT(negative, -natural<Width>(value), natural<Width>(value));
}

} // namespace hlsh
HLSH_END_HEADER

#endif
