// Exponentials, logarithms, and all that is built from them: powers, roots and the hyperbolic functions.
// Each of the two kernels looks up the nearest sixty-fourth in a table and sums a short series for the rest.

#ifndef HLSH_MATH_EXPONENTIAL_H
#define HLSH_MATH_EXPONENTIAL_H

#include "series.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace math {

/// Two to a power. A power of `Range` integer bits or more is out of every result's range.
template <int Precision, int Range> struct binary_power {
  real<Precision> value;
  /// (exp(x) - 1) / x, for the x that remained after the table.
  real<Precision> slope;

  template <int Given> HLSH_INLINE explicit binary_power(real<Given> power) {
    constexpr int fraction = Precision + 1;
#define HLSH_ENTRY(high, low) natural<1 + fraction>(constant_bits<2, fraction>(high, low))
    static const natural<1 + fraction> powers[] = {HLSH_POWERS_OF_TWO(HLSH_ENTRY)};
#undef HLSH_ENTRY

    typedef ufixed<Range, fraction> size_type;
    typedef fixed<Range + 1, fraction> signed_type;
    const size_type fitting = power.template fixed_size<Range, fraction>();
    const size_type size = HLSH_SELECT(power.exponent >= Range, size_type((1 << Range) - 1), fitting);
    const signed_type exact = HLSH_SELECT(power.negative != 0, signed_type(-size), signed_type(size));
    const int steps = int(types::ap_fixed_base<Range + 8, Range + 2, true, AP_RND>(exact).V.value);

    const fixed<-6, fraction> rest = fixed<-6, fraction>(exact) * fixed_constant<1, fraction - 5>(ln_2);
    const ufixed<1, fraction> ratio = series<exponential_terms, fraction, 7>::at(rest);
    const fixed<-5, fraction> growth = rest * ufixed<1, fraction - 6>(ratio);
    const ufixed<1, fraction> start(from_bits(), powers[steps & 63]);
    const fixed<-4, fraction> increase = ufixed<1, fraction - 6>(start) * growth;
    value = real<Precision>::near_one(start + increase).times_two_to(steps >> 6).invalid_if(power.invalid);
    slope = real<Precision>::near_one(ratio);
  }
};

/// The natural logarithm of a magnitude.
template <int Precision, int Range> struct logarithm {
  real<Precision> value;
  /// log(1 + x) / x, for the x that remained after the table.
  real<Precision> slope;

  template <int Given> HLSH_INLINE explicit logarithm(real<Given> number) {
    // Just outside the table's step at one, a result cancels by up to seven bits.
    constexpr int fraction = Precision + 6;
#define HLSH_ENTRY(high, low) natural<fraction>(constant_bits<1, fraction>(high, low))
    static const natural<fraction> logarithms[] = {HLSH_LOGARITHMS(HLSH_ENTRY)};
#undef HLSH_ENTRY

    const ufixed<1, Given - 1> digits(from_bits(), number.digits);
    const int step = (int(natural<7>(number.digits >> (Given - 8))) + 1) >> 1;
    const ufixed<1, 10> reciprocal(from_bits{}, natural<11>(reciprocals[step]));
    // Exact: leaving out the integer bits takes away the one.
    const fixed<-5, Given + 9> rest = digits * reciprocal;
    const ufixed<1, Precision> ratio = series<logarithm_terms, Precision, 7>::at(fixed<-5, Precision>(-rest));

    const fixed<Range + 2, 0> octaves = number.exponent + (step >> 6);
    const fixed<Range + 2, fraction> coarse =
        octaves * fixed_constant<1, fraction + 2>(ln_2) + ufixed<0, fraction>(from_bits(), logarithms[step]);
    const real<Precision> finite =
        real<Precision>::of(fixed<Range + 2, Precision + Given>(coarse + rest * ratio));
    const bool unbounded = number.is_zero() | number.is_infinite();
    value = HLSH_SELECT(unbounded, real<Precision>::infinity(number.is_zero()), finite)
                .invalid_if(number.invalid);
    slope = real<Precision>::near_one(ratio);
  }
};

template <int Precision, int Range> struct exponential_functions {
  typedef real<Precision> result;
  /// The integer part of a power uses up that many of its bits.
  static const int power_precision = Precision + Range;

  template <int Given> static HLSH_INLINE result exp2(real<Given> x) {
    return binary_power<Precision, Range>(x).value;
  }
  template <int Given> static HLSH_INLINE result exp(real<Given> x) {
    return exp2(product<power_precision>(x, log2_e));
  }
  template <int Given> static HLSH_INLINE result exp10(real<Given> x) {
    return exp2(product<power_precision>(x, log2_10));
  }

  template <int Given> static HLSH_INLINE result expm1(real<Given> x) {
    const real<power_precision> power = product<power_precision>(x, log2_e);
    const binary_power<Precision + 6, Range> grown(power);
    return HLSH_SELECT(power.exponent < -7, product<Precision>(x, resized<Precision>(grown.slope)),
                       resized<Precision>(sum<Precision + 6>(grown.value, result::one(true))));
  }

  template <int Given> static HLSH_INLINE result log(real<Given> x) {
    return logarithm<Precision, Range>(x).value.invalid_if(x.is_below_zero());
  }
  template <int Given> static HLSH_INLINE result log2(real<Given> x) {
    return product<Precision>(log(x), log2_e);
  }
  template <int Given> static HLSH_INLINE result log10(real<Given> x) {
    return product<Precision>(log(x), log10_e);
  }

  template <int Given> static HLSH_INLINE result log1p(real<Given> x) {
    const real<Precision + 6> number = sum<Precision + 6>(x, result::one());
    const logarithm<Precision, Range> whole(number);
    return HLSH_SELECT(x.exponent < -8, product<Precision>(x, whole.slope),
                       whole.value.invalid_if(number.is_below_zero()));
  }

  template <int Given> static HLSH_INLINE result pow(real<Given> x, real<Given> y) {
    const real<power_precision> octaves =
        product<power_precision>(logarithm<power_precision, Range>(x).value, log2_e);
    const result size = exp2(product<power_precision>(octaves, y));

    // The digits of y from its units downwards.
    const natural<Given> tail = shifter<Given, false>::left(y.digits, y.exponent);
    const bool is_integer = (y.exponent >= 0) & !any_below<Given - 1, Given>(tail);
    const bool is_odd = is_integer & bit_at<Given - 1, Given>(tail);
    const bool no_real_root = x.is_below_zero() & !x.is_infinite() & !is_integer;
    const bool is_one = y.is_zero() | (x.is_unit() & ((!x.negative) | (y.is_infinite() & !y.invalid)));
    return HLSH_SELECT(is_one, result::one(), size.with_sign(x.negative & is_odd).invalid_if(no_real_root));
  }

  template <int Given> static HLSH_INLINE result cbrt(real<Given> x) {
    const real<power_precision> octaves =
        product<power_precision>(logarithm<power_precision, Range>(x).value, log2_e);
    return exp2(product<power_precision>(octaves, one_third)).with_sign(x.negative);
  }

  template <int Given> static HLSH_INLINE result rsqrt(real<Given> x) { return recip(root<Precision>(x)); }
  template <int Given> static HLSH_INLINE result recip(real<Given> x) {
    return quotient<Precision>(real<Given>::one(), x);
  }
  template <int Given> static HLSH_INLINE result divide(real<Given> x, real<Given> y) {
    return quotient<Precision>(x, y).invalid_if(x.is_zero() & y.is_zero());
  }

  template <int Given> static HLSH_INLINE result hypot(real<Given> x, real<Given> y) {
    const bool infinite = (x.is_infinite() & !x.invalid) | (y.is_infinite() & !y.invalid);
    const result length = root<Precision>(sum<Precision>(product<Precision>(x, x), product<Precision>(y, y)));
    return HLSH_SELECT(infinite, result::infinity(), length);
  }

  template <int Given> static HLSH_INLINE result sinh(real<Given> x) {
    const result rise = expm1(x.size());
    const result fall = quotient<Precision>(rise, sum<Precision>(rise, result::one()));
    return sum<Precision>(rise, fall).times_two_to(-1).with_sign(x.negative);
  }

  template <int Given> static HLSH_INLINE result cosh(real<Given> x) {
    const result rise = exp(x.size());
    return sum<Precision>(rise, recip(rise)).times_two_to(-1);
  }

  template <int Given> static HLSH_INLINE result tanh(real<Given> x) {
    const result rise = expm1(x.size().times_two_to(1));
    return quotient<Precision>(rise, sum<Precision>(rise, result::power_of_two(1))).with_sign(x.negative);
  }

  template <int Given> static HLSH_INLINE result asinh(real<Given> x) {
    const result square = product<Precision>(x, x);
    const result length = root<Precision>(sum<Precision>(square, result::one()));
    const result excess = quotient<Precision>(square, sum<Precision>(length, result::one()));
    return log1p(sum<Precision>(x.size(), excess)).with_sign(x.negative);
  }

  template <int Given> static HLSH_INLINE result acosh(real<Given> x) {
    const result excess = sum<Precision>(x, result::one(true));
    const result square = product<Precision>(excess, sum<Precision>(x, result::one()));
    return log1p(sum<Precision>(excess, root<Precision>(square))).invalid_if(excess.negative);
  }

  template <int Given> static HLSH_INLINE result atanh(real<Given> x) {
    const result gap = sum<Precision>(result::one(), x.with_sign(true));
    const result doubled = log1p(quotient<Precision>(x.size().times_two_to(1), gap));
    return doubled.times_two_to(-1).with_sign(x.negative).invalid_if(gap.negative);
  }
};

} // namespace math
} // namespace hlsh
HLSH_END_HEADER

#endif
