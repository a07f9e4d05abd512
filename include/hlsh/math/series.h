// Power series whose coefficients are one over an integer, summed by Horner's rule. The number of terms
// follows from the precision asked for, and each multiplier is only as wide as its term still matters.

#ifndef HLSH_MATH_SERIES_H
#define HLSH_MATH_SERIES_H

#include "real.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace math {

__extension__ typedef unsigned __int128 big;

constexpr big factorial(int count) { return count < 2 ? 1 : count * factorial(count - 1); }
constexpr int floor_log2(big value) { return value < 2 ? 0 : 1 + floor_log2(value / 2); }

// Each gives the denominator of a term. Two series that share one piece of hardware are told apart by
// `variant`.

/// (exp(x) - 1) / x
struct exponential_terms {
  static constexpr big denominator(int index, bool) { return factorial(index + 1); }
};

/// log(1 + x) / x, in -x
struct logarithm_terms {
  static constexpr big denominator(int index, bool) { return index + 1; }
};

/// cos(x), or as the variant sin(x) / x, in -x^2
struct cosine_terms {
  static constexpr big denominator(int index, bool variant) { return factorial(2 * index + variant); }
};

/// atan(x) / x, in -x^2
struct arctangent_terms {
  static constexpr big denominator(int index, bool) { return 2 * index + 1; }
};

/// erf(x) / x without its constant factor, in -x^2
struct error_terms {
  static constexpr big denominator(int index, bool) { return factorial(index) * (2 * index + 1); }
};

template <class Terms, int Fraction, int Index> struct term {
  static const int smallness = floor_log2(Terms::denominator(Index, false));
  typedef fixed<2 - smallness, Fraction> type;

  static HLSH_INLINE type coefficient(bool variant) {
    typedef integer<type::width, true> word;
    constexpr big plain = (big(1) << Fraction) / Terms::denominator(Index, false);
    constexpr big varied = (big(1) << Fraction) / Terms::denominator(Index, true);
    return type(from_bits(), HLSH_SELECT(variant, word(varied), word(plain)));
  }
};

/// The sum from term `Index` on, to `Fraction` bits, for an argument of at most two to the `-Smallness`.
template <class Terms, int Fraction, int Smallness, int Index = 0,
          bool Last = (Fraction - Smallness <= floor_log2(Terms::denominator(Index + 1, false)))>
struct series : term<Terms, Fraction, Index> {
  typedef series<Terms, Fraction - Smallness, Smallness, Index + 1> rest;
  typedef typename term<Terms, Fraction, Index>::type type;

  template <class Argument> static HLSH_INLINE type at(Argument argument, bool variant = false) {
    typedef operand<Argument> given;
    const fixed<given::whole, smaller(given::fraction, Fraction - rest::smallness + 1)> cut = argument;
    return series::coefficient(variant) + type(cut * rest::at(argument, variant));
  }
};

template <class Terms, int Fraction, int Smallness, int Index>
struct series<Terms, Fraction, Smallness, Index, true> : term<Terms, Fraction, Index> {
  template <class Argument>
  static HLSH_INLINE typename term<Terms, Fraction, Index>::type at(Argument, bool variant = false) {
    return series::coefficient(variant);
  }
};

} // namespace math
} // namespace hlsh
HLSH_END_HEADER

#endif
