// The circular functions and their inverses. An angle is first split into whole quarter turns and a rest of
// at most an eighth of a turn, exactly enough that no argument, however large, loses accuracy.

#ifndef HLSH_MATH_TRIGONOMETRIC_H
#define HLSH_MATH_TRIGONOMETRIC_H

#include "series.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace math {

/// `Count` bits of 2/pi, from the bit that stands `start` places after the top of its table.
template <int Count> HLSH_INLINE natural<Count> two_over_pi_bits(int start) {
  constexpr int words = (Count + 63) / 64 + 1;
  natural<64 * words> row = natural<64 * words>(0);
  for (int index = 0; index < words; index++) {
    row = row << 64 | natural<64 * words>(two_over_pi_words[(start >> 6) + index]);
  }
  return natural<Count>((row << (start & 63)) >> (64 * words - Count));
}

/// cos(angle), or sin(angle) / angle.
template <int Fraction, class Angle>
HLSH_INLINE ufixed<1, Fraction> cosine_or_ratio(Angle angle, bool ratio) {
  return series<cosine_terms, Fraction, 0>::at(fixed<1, Fraction>(-ufixed<0, Fraction>(angle * angle)),
                                               ratio);
}

/// The magnitude of an angle.
template <int Precision> struct split_angle {
  real<Precision> rest;
  int quarters;

  /// The sine, after `turn` more quarter turns.
  HLSH_INLINE real<Precision> sine(int turn = 0) const {
    const bool along_sine = ((quarters + turn) & 1) == 0;
    const real<Precision> factor = real<Precision>::near_one(
        cosine_or_ratio<Precision>(rest.template fixed_size<0, Precision>(), along_sine));
    const real<Precision> value =
        product<Precision>(HLSH_SELECT(along_sine, rest, real<Precision>::one()), factor);
    const bool negative = (value.negative ^ ((quarters + turn) >> 1)) & !value.is_zero();
    return value.with_sign(negative).invalid_if(rest.invalid);
  }

  HLSH_INLINE real<Precision> tangent() const { return quotient<Precision>(sine(), sine(1)); }

  template <int Fraction> HLSH_INLINE void set_from_quarters(ufixed<2, Fraction> turned) {
    quarters = int(types::ap_fixed_base<2, 2, false, AP_RND>(turned).V.value);
    rest = real<Precision>::of(fixed<0, Fraction>(turned)).times_two_to(-1);
  }
};

template <int Precision, int Range> struct trigonometric_functions {
  typedef real<Precision> result;

  /// Of 2/pi, only a window matters: higher bits add whole turns, and lower ones are too small to count.
  template <int Given> static HLSH_INLINE split_angle<Precision> in_radians(real<Given> x) {
    // A number of p bits comes no nearer to a multiple of pi/2 than about two to the -(p + 9).
    constexpr int fraction = Precision + Given + 9;
    const bool small = x.exponent < -1;
    const int start = HLSH_SELECT(small | x.is_infinite(), 0, x.exponent) + 63 - Given;
    const ufixed<2, fraction + Given> window(from_bits(), two_over_pi_bits<2 + fraction + Given>(start));

    split_angle<Precision> angle;
    angle.template set_from_quarters<fraction>(window * ufixed<Given, 0>(from_bits(), x.digits));
    angle.rest = HLSH_SELECT(small, resized<Precision>(x.size()), product<Precision>(angle.rest, pi))
                     .invalid_if(x.is_infinite());
    angle.quarters = HLSH_SELECT(small, 0, angle.quarters);
    return angle;
  }

  template <int Given> static HLSH_INLINE split_angle<Precision> in_half_turns(real<Given> x) {
    const bool small = x.exponent < -2;
    split_angle<Precision> angle;
    angle.template set_from_quarters<Given>(ufixed<2, Given>(
        from_bits(), shifter<Given + 2, false>::left(natural<Given + 2>(x.digits), x.exponent + 2)));
    angle.rest = product<Precision>(HLSH_SELECT(small, resized<Precision>(x.size()), angle.rest), pi)
                     .invalid_if(x.is_infinite());
    return angle;
  }

  template <int Given> static HLSH_INLINE result odd(result value, real<Given> x) {
    return value.with_sign(value.negative != x.negative);
  }

  template <int Given> static HLSH_INLINE result sin(real<Given> x) { return odd(in_radians(x).sine(), x); }
  template <int Given> static HLSH_INLINE result cos(real<Given> x) { return in_radians(x).sine(1); }
  template <int Given> static HLSH_INLINE result tan(real<Given> x) {
    return odd(in_radians(x).tangent(), x);
  }
  template <int Given> static HLSH_INLINE result sinpi(real<Given> x) {
    return odd(in_half_turns(x).sine(), x);
  }
  template <int Given> static HLSH_INLINE result cospi(real<Given> x) { return in_half_turns(x).sine(1); }
  template <int Given> static HLSH_INLINE result tanpi(real<Given> x) {
    return odd(in_half_turns(x).tangent(), x);
  }

  /// Turns the point back by the nearest tabulated angle, so that one division leaves a tangent below 1/32.
  template <int Given> static HLSH_INLINE result atan2(real<Given> y, real<Given> x) {
    constexpr int fraction = Precision + 4;
#define HLSH_ENTRY(high, low) natural<fraction>(constant_bits<1, fraction>(high, low))
    static const natural<fraction> arctangents[] = {HLSH_ARCTANGENTS(HLSH_ENTRY)};
#undef HLSH_ENTRY

    const bool steep = smaller_size(x, y) & !y.is_zero();
    const real<Given> rise = HLSH_SELECT(steep, x, y).size();
    const real<Given> run = HLSH_SELECT(y.is_zero(), real<Given>::one(), HLSH_SELECT(steep, y, x).size());
    const ufixed<1, Given - 1> across(from_bits(), run.digits);
    const ufixed<1, Given + 5> up = rise.times_two_to(-run.exponent).template fixed_size<1, Given + 5>();

    const natural<7> estimate =
        sticky_quotient<6, 12>(natural<13>(ufixed<1, 11>(up).V.value), ufixed<1, 11>(across).V.value);
    const int step = (int(estimate >> 1) + 1) >> 1;
    const ufixed<1, 4> slope(from_bits{}, natural<5>(step));
    const result turned_rise = result::of(fixed<-2, Given + 5>(up - slope * across));
    const result turned_run = result::of(ufixed<2, Given + 9>(across + slope * up));
    const result tangent = quotient<Precision>(
        HLSH_SELECT(step == 0, resized<Precision>(rise.times_two_to(-run.exponent)), turned_rise),
        turned_run);

    const ufixed<-4, Precision - 3> size = tangent.template fixed_size<-4, Precision - 3>();
    const fixed<-7, Precision> square = size * size;
    const result rest = product<Precision>(
        tangent,
        result::near_one(series<arctangent_terms, Precision, 10>::at(fixed<-7, Precision>(-square))));

    typedef fixed<3, fraction> angle;
    const angle rest_size = rest.template fixed_size<-4, fraction>();
    const angle octant = ufixed<0, fraction>(from_bits(), arctangents[step]) +
                         HLSH_SELECT(rest.negative != 0, angle(-rest_size), rest_size);
    const angle half_turn = fixed_constant<3, fraction>(pi);
    const angle start =
        HLSH_SELECT(steep, angle(half_turn >> 1), HLSH_SELECT(x.negative != 0, half_turn, angle(0)));
    const ufixed<2, fraction> total = start + HLSH_SELECT(steep != bool(x.negative), angle(-octant), octant);
    const bool tiny = (step == 0) & !steep & !x.negative;
    return HLSH_SELECT(tiny, rest, result::of(total)).with_sign(y.negative).invalid_if(x.invalid | y.invalid);
  }

  /// The cosine that goes with a sine, or the reverse.
  template <int Given> static HLSH_INLINE result complement(real<Given> x) {
    return root<Precision>(
               product<Precision>(sum<Precision>(result::one(), -x), sum<Precision>(result::one(), x)))
        .size();
  }

  template <int Given> static HLSH_INLINE result atan(real<Given> x) { return atan2(x, real<Given>::one()); }
  template <int Given> static HLSH_INLINE result asin(real<Given> x) {
    return atan2(resized<Precision>(x), complement(x));
  }
  template <int Given> static HLSH_INLINE result acos(real<Given> x) {
    return atan2(complement(x), resized<Precision>(x));
  }
  template <int Given> static HLSH_INLINE result atanpi(real<Given> x) {
    return product<Precision>(atan(x), one_over_pi);
  }
  template <int Given> static HLSH_INLINE result asinpi(real<Given> x) {
    return product<Precision>(asin(x), one_over_pi);
  }
  template <int Given> static HLSH_INLINE result acospi(real<Given> x) {
    return product<Precision>(acos(x), one_over_pi);
  }
  template <int Given> static HLSH_INLINE result atan2pi(real<Given> y, real<Given> x) {
    return product<Precision>(atan2(y, x), one_over_pi);
  }
};

} // namespace math
} // namespace hlsh
HLSH_END_HEADER

#endif
