// What `_BitInt` does, up to 64 bits, for where there is none: g++, and a signed width of one.
// It has the same size and the same extension of the unused bits. Conversions are explicit only,
// so code that compiles with it never leans on C's mixing of types.

#ifndef HLSH_NARROW_INTEGER_H
#define HLSH_NARROW_INTEGER_H

#include "config.h"

#ifndef __clang__
#include "limbs.h"
#endif

#include <type_traits>

HLSH_BEGIN_HEADER
namespace hlsh {

template <int Bytes, bool Signed> struct machine_word {
  typedef typename std::conditional<Signed, long long, unsigned long long>::type type;
};
template <bool Signed> struct machine_word<1, Signed> {
  typedef typename std::conditional<Signed, signed char, unsigned char>::type type;
};
template <bool Signed> struct machine_word<2, Signed> {
  typedef typename std::conditional<Signed, short, unsigned short>::type type;
};
template <bool Signed> struct machine_word<3, Signed> {
  typedef typename std::conditional<Signed, int, unsigned>::type type;
};
template <bool Signed> struct machine_word<4, Signed> : machine_word<3, Signed> {};

template <int Width, bool Signed> struct narrow_integer {
  typedef typename machine_word<8, Signed>::type extended;
  typedef typename machine_word<(Width + 7) / 8, Signed>::type stored;

  stored word;

  narrow_integer() = default;

  template <class Source>
  HLSH_CONSTEXPR explicit narrow_integer(Source source)
      : word(stored(extended(static_cast<unsigned long long>(source) << (64 - Width)) >> (64 - Width))) {}

  template <class Target, class = typename std::enable_if<!std::is_class<Target>::value>::type>
  HLSH_CONSTEXPR explicit operator Target() const {
    return Target(word);
  }
};

#define HLSH_NARROW_ARITHMETIC(symbol, Word)                                                                 \
  template <int Width, bool Signed>                                                                          \
  HLSH_CONSTEXPR narrow_integer<Width, Signed> operator symbol(narrow_integer<Width, Signed> left,           \
                                                               narrow_integer<Width, Signed> right) {        \
    typedef typename machine_word<8, Word>::type word;                                                       \
    return narrow_integer<Width, Signed>(word(left.word) symbol word(right.word));                           \
  }
HLSH_NARROW_ARITHMETIC(+, false)
HLSH_NARROW_ARITHMETIC(-, false)
HLSH_NARROW_ARITHMETIC(*, false)
HLSH_NARROW_ARITHMETIC(&, false)
HLSH_NARROW_ARITHMETIC(|, false)
HLSH_NARROW_ARITHMETIC(^, false)
HLSH_NARROW_ARITHMETIC(/, Signed)
HLSH_NARROW_ARITHMETIC(%, Signed)
#undef HLSH_NARROW_ARITHMETIC

#define HLSH_NARROW_COMPARISON(symbol)                                                                       \
  template <int Width, bool Signed>                                                                          \
  HLSH_CONSTEXPR bool operator symbol(narrow_integer<Width, Signed> left,                                    \
                                      narrow_integer<Width, Signed> right) {                                 \
    return left.word symbol right.word;                                                                      \
  }
HLSH_NARROW_COMPARISON(==)
HLSH_NARROW_COMPARISON(!=)
HLSH_NARROW_COMPARISON(<)
HLSH_NARROW_COMPARISON(<=)
HLSH_NARROW_COMPARISON(>)
HLSH_NARROW_COMPARISON(>=)
#undef HLSH_NARROW_COMPARISON

template <int Width, bool Signed>
HLSH_CONSTEXPR narrow_integer<Width, Signed> operator~(narrow_integer<Width, Signed> value) {
  return narrow_integer<Width, Signed>(~static_cast<unsigned long long>(value.word));
}

template <int Width, bool Signed>
HLSH_CONSTEXPR narrow_integer<Width, Signed> operator-(narrow_integer<Width, Signed> value) {
  return narrow_integer<Width, Signed>(0 - static_cast<unsigned long long>(value.word));
}

template <int Width, bool Signed>
HLSH_CONSTEXPR narrow_integer<Width, Signed> operator<<(narrow_integer<Width, Signed> value,
                                                        unsigned amount) {
  return narrow_integer<Width, Signed>(static_cast<unsigned long long>(value.word) << amount);
}

template <int Width, bool Signed>
HLSH_CONSTEXPR narrow_integer<Width, Signed> operator>>(narrow_integer<Width, Signed> value,
                                                        unsigned amount) {
  return narrow_integer<Width, Signed>(typename machine_word<8, Signed>::type(value.word) >> amount);
}

template <int Width, bool Signed>
HLSH_INLINE narrow_integer<Width, Signed> load(const volatile narrow_integer<Width, Signed> &place) {
  return narrow_integer<Width, Signed>(place.word);
}

template <int Width, bool Signed>
HLSH_INLINE void store(volatile narrow_integer<Width, Signed> &place, narrow_integer<Width, Signed> value) {
  place.word = value.word;
}

#ifndef __clang__
template <int Width> int leading_zeros(narrow_integer<Width, false> value) {
  return value.word == 0 ? Width : __builtin_clzll(value.word) - (64 - Width);
}

template <int Width> int count_ones(narrow_integer<Width, false> value) {
  return __builtin_popcountll(value.word);
}

template <int Width> narrow_integer<Width, false> reversed(narrow_integer<Width, false> value) {
  return narrow_integer<Width, false>(limbs::reversed(value.word) >> (64 - Width));
}
#endif

} // namespace hlsh
HLSH_END_HEADER

#endif
