// erf and erfc. Below a half, a power series gives erf. Above it, erfc is exp(-x^2) times a smooth factor,
// which one Chebyshev series covers; each precision takes as many of its terms as it needs.

#ifndef HLSH_MATH_ERROR_FUNCTION_H
#define HLSH_MATH_ERROR_FUNCTION_H

#include "exponential.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace math {

/// Clenshaw's recurrence: `value` is this term's, and `next` the following term's.
template <int Fraction, int Index, bool Beyond = (erfc_smallness[Index] >= Fraction)> struct erfc_recurrence {
  typedef erfc_recurrence<Fraction, Index + 1> later;
  typedef fixed<1 - erfc_smallness[Index], Fraction> type;

  static HLSH_INLINE void run(fixed<2, Fraction> argument, type &value, typename later::type &next) {
    typename later::later::type after_next;
    later::run(argument, next, after_next);
    constexpr constant coefficient = erfc_terms[Index];
    // The first term takes the argument once, and every other term twice.
    constexpr int doubled = Index > 0;
    constexpr int kept = smaller(later::type::width + 1, Fraction);
    const fixed<2 + doubled, kept - doubled> factor(from_bits(), fixed<2, kept>(argument).V.value);
    value = fixed_constant<type::iwidth, Fraction>(coefficient) + type(factor * next) - after_next;
  }
};

template <int Fraction, int Index> struct erfc_recurrence<Fraction, Index, true> {
  typedef erfc_recurrence later;
  typedef fixed<2 - Fraction, Fraction> type;

  static HLSH_INLINE void run(fixed<2, Fraction>, type &value, type &next) {
    value = 0;
    next = 0;
  }
};

template <int Precision, int Range> struct error_functions {
  typedef real<Precision> result;

  template <int Given> static HLSH_INLINE result erf(real<Given> x) {
    const result far = sum<Precision>(result::one(), -tail(x)).with_sign(x.negative);
    return HLSH_SELECT(x.exponent < -1, near_zero(x), far);
  }

  template <int Given> static HLSH_INLINE result erfc(real<Given> x) {
    const bool near = x.exponent < -1;
    const result start = HLSH_SELECT(near, result::one(),
                                     HLSH_SELECT(x.negative != 0, result::power_of_two(1), result::zero()));
    return sum<Precision>(start, HLSH_SELECT(near, -near_zero(x), tail(x).with_sign(x.negative)));
  }

private:
  template <int Given> static HLSH_INLINE result near_zero(real<Given> x) {
    const ufixed<-1, Precision> size = x.template fixed_size<-1, Precision>();
    const fixed<-1, Precision> square = size * size;
    const ufixed<1, Precision> ratio = series<error_terms, Precision, 2>::at(fixed<-1, Precision>(-square));
    return product<Precision>(x, result::near_one(ratio * fixed_constant<2, Precision>(two_over_root_pi)));
  }

  /// erfc of the magnitude, from a half upwards.
  template <int Given> static HLSH_INLINE result tail(real<Given> x) {
    constexpr int fraction = Precision + 2;
    const ufixed<3, 1> offset(from_bits(), natural<4>(7));
    const result inverse =
        quotient<Precision>(result::one(), result::of(x.template fixed_size<5, Given>() + offset));
    const fixed<2, fraction> argument = inverse.template fixed_size<-1, fraction + 3>() * ufixed<4, 0>(9) -
                                        ufixed<1, 2>(from_bits(), natural<3>(5));

    typedef erfc_recurrence<fraction, 0> recurrence;
    typename recurrence::type factor;
    typename recurrence::later::type unused;
    recurrence::run(argument, factor, unused);

    const result decay = exponential_functions<Precision, Range>::exp(-product<Precision + Range>(x, x));
    const result value = product<Precision>(product<Precision>(result::of(factor), inverse), decay);
    return HLSH_SELECT(x.exponent >= 5, result::zero(), value).invalid_if(x.invalid);
  }
};

} // namespace math
} // namespace hlsh
HLSH_END_HEADER

#endif
