// From one fixed-point format to another: first round to the new step, then bring into the new range.

#ifndef HLSH_QUANTIZE_H
#define HLSH_QUANTIZE_H

#include "integer.h"

enum ap_q_mode { AP_RND, AP_RND_ZERO, AP_RND_MIN_INF, AP_RND_INF, AP_RND_CONV, AP_TRN, AP_TRN_ZERO };
enum ap_o_mode { AP_SAT, AP_SAT_ZERO, AP_SAT_SYM, AP_WRAP, AP_WRAP_SM };

HLSH_BEGIN_HEADER
namespace hlsh {

/// Whether to add one step to a value that was rounded down. `half` is the highest bit that was dropped
/// and `rest` tells whether any below it was set.
template <ap_q_mode Rounding> HLSH_CONSTEXPR bool rounds_up(bool negative, bool odd, bool half, bool rest) {
  return Rounding == AP_RND           ? half
         : Rounding == AP_RND_ZERO    ? bool(half & (rest | negative))
         : Rounding == AP_RND_MIN_INF ? bool(half & rest)
         : Rounding == AP_RND_INF     ? bool(half & (rest | !negative))
         : Rounding == AP_RND_CONV    ? bool(half & (rest | odd))
         : Rounding == AP_TRN_ZERO    ? bool(negative & (half | rest))
                                      : false;
}

/// The result of an overflow in the two wrapping modes. `next` is the lowest bit that did not fit.
template <int Width, bool Signed, ap_o_mode Overflow, int SaturationBits>
HLSH_CONSTEXPR natural<Width> wrapped(natural<Width> kept, bool next, bool negative) {
  typedef natural<Width> word;
  constexpr int saturated = smaller(SaturationBits, Width);
  constexpr int lowest_saturated = Width - larger(saturated, 1);
  word mask = saturated > 0 ? ~word(0) << lowest_saturated : word(0);
  word sign = word(1) << (Width - 1);
  word limit = Signed ? HLSH_SELECT(negative, sign, ~sign) : ~word(0);

  // Sign-magnitude wrapping reflects the value, by inverting it wherever the bit above the kept ones changes.
  const bool above = saturated == 0 ? next : saturated == 1 ? negative : !negative;
  const bool reflect = Overflow == AP_WRAP_SM ? above != bit_at<lowest_saturated, Width>(kept) : false;
  return (HLSH_SELECT(reflect, ~kept, kept) & ~mask) | (limit & mask);
}

template <int Width, bool Signed, ap_o_mode Overflow, int SaturationBits, int SourceWidth>
HLSH_CONSTEXPR integer<Width, Signed> brought_into_range(integer<SourceWidth, true> value, bool next) {
  typedef natural<Width> word;
  typedef integer<larger(SourceWidth - Width + Signed, 2), true> excess;
  excess high =
      scaled<larger(SourceWidth - Width + Signed, 2), true, Signed - Width, SourceWidth, true>(value);
  const bool negative = value < integer<SourceWidth, true>(0);
  word kept = word(value);
  word lowest = Signed ? word(1) << (Width - 1) : word(0);

  constexpr bool symmetric = Overflow == AP_SAT_SYM && Signed;
  const bool outside = (high != excess(0)) & (Signed ? high != excess(-1) : true);
  const bool overflows = outside | (symmetric ? kept == lowest : false);
  word floor = symmetric && Width > 1 ? lowest | word(1) : lowest;
  word replacement = Overflow == AP_SAT_ZERO ? word(0)
                     : Overflow == AP_SAT || Overflow == AP_SAT_SYM
                         ? HLSH_SELECT(negative, floor, ~lowest)
                         : wrapped<Width, Signed, Overflow, SaturationBits>(kept, next, negative);
  return integer<Width, Signed>(HLSH_SELECT(overflows, replacement, kept));
}

/// `from<Shift>(value)` is `value` times two to the `Shift`, as an integer of `Width` bits under the modes.
template <int Width, bool Signed, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct quantizer {
  template <int Shift, int SourceWidth, bool SourceSigned>
  static HLSH_CONSTEXPR integer<Width, Signed> from(integer<SourceWidth, SourceSigned> value) {
    // Any longer shift has the same outcome.
    constexpr int shift = clamped(Shift, -SourceWidth - 1, Width + 1);
    constexpr bool rounds = shift < 0 && Rounding != AP_TRN;
    constexpr bool wraps = Overflow == AP_WRAP && SaturationBits == 0;
    constexpr int exact_width = larger(SourceWidth + shift, 1) + !SourceSigned + rounds;
    constexpr int rounded_width = larger(wraps ? smaller(exact_width, Width) : exact_width, 2);
    typedef natural<rounded_width> word;

    word down = scaled<rounded_width, false, shift, SourceWidth, SourceSigned>(value);
    const bool up = rounds ? rounds_up<Rounding>(is_negative<SourceWidth, SourceSigned>(value),
                                                 bit_at<-shift, SourceWidth, SourceSigned>(value),
                                                 bit_at<-shift - 1, SourceWidth, SourceSigned>(value),
                                                 any_below<-shift - 1, SourceWidth, SourceSigned>(value))
                           : false;
    integer<rounded_width, true> rounded = integer<rounded_width, true>(down + word(up));
    // As in the vendor's types, a carry from rounding does not reach the bit that decides on a reflection.
    const bool next =
        Overflow == AP_WRAP_SM ? bit_at<Width - shift, SourceWidth, SourceSigned>(value) : false;
    return wraps ? integer<Width, Signed>(rounded)
                 : brought_into_range<Width, Signed, Overflow, SaturationBits, rounded_width>(rounded, next);
  }
};

/// The default modes are only wiring.
template <int Width, bool Signed> struct quantizer<Width, Signed, AP_TRN, AP_WRAP, 0> {
  template <int Shift, int SourceWidth, bool SourceSigned>
  static HLSH_CONSTEXPR integer<Width, Signed> from(integer<SourceWidth, SourceSigned> value) {
    return scaled<Width, Signed, Shift, SourceWidth, SourceSigned>(value);
  }
};

} // namespace hlsh
HLSH_END_HEADER

#endif
