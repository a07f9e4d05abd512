// The fields of a floating-point number, and the limits of the arbitrary-precision types.

#ifndef HLSH_X_HLS_UTILS_H
#define HLSH_X_HLS_UTILS_H

#include "../ap_fixed.h"

#include <limits>

template <class Real> class fp_struct {
  typedef hlsh::operand<Real> real;
  typedef typename real::format format;

public:
  static const int EXP_INFNAN = format::special_exponent;
  static const int EXP_BIAS = format::bias;
  static const int EXP_BITS = format::exponent_width;
  static const int SIG_BITS = format::fraction_width;
  static const int BITS = format::width;

  typedef ap_uint<BITS> data_type;
  typedef typename hlsh::machine_word<BITS / 8, false>::type inttype;

  ap_uint<1> sign;
  ap_uint<EXP_BITS> exp;
  ap_uint<SIG_BITS> sig;

  fp_struct() = default;
  HLSH_INLINE fp_struct(Real value) : fp_struct(data_type(hlsh::from_bits(), real::value(value))) {}
  HLSH_INLINE fp_struct(data_type word) : sign(word >> (BITS - 1)), exp(word >> SIG_BITS), sig(word) {}

  /// An integer is the number's bits, not its value.
  template <class Word, hlsh::only_if<std::is_integral<Word>::value, int> = 0>
  HLSH_INLINE fp_struct(Word word) : fp_struct(data_type(word)) {}

  HLSH_INLINE data_type data() const { return (sign, exp, sig); }
  HLSH_INLINE inttype to_int() const { return inttype(data()); }
  HLSH_INLINE int expv() const { return int(exp) - EXP_BIAS; }
  HLSH_INLINE int __signbit() const { return int(sign); }
  HLSH_INLINE void set_signbit(int negative) { sign = negative; }

  HLSH_INLINE Real to_ieee() const { return real::make(data().V.value); }
  HLSH_INLINE half to_half() const { return half(to_ieee()); }
  HLSH_INLINE float to_float() const { return float(to_ieee()); }
  HLSH_INLINE double to_double() const { return double(to_ieee()); }

  static HLSH_INLINE Real infinity() { return real::make(format::infinity()); }
  static HLSH_INLINE Real minus_infinity() { return real::make(format::infinity(true)); }
};

namespace hls {

template <class Number, bool Ours = (hlsh::operand<Number>::kind >= hlsh::integer_kind)>
class numeric_limits : public std::numeric_limits<Number> {};

/// Unlike that of a floating-point type, `min()` is the most negative value.
template <class Number> class numeric_limits<Number, true> {
  typedef hlsh::operand<Number> given;
  typedef hlsh::natural<given::width> word;

  static HLSH_INLINE Number with_bits(word value) {
    return Number(hlsh::from_bits(), hlsh::integer<given::width, given::is_signed>(value));
  }
  static HLSH_INLINE word lowest_bits() { return word(given::is_signed) << (given::width - 1); }

public:
  static const bool is_specialized = true;
  static const bool is_signed = given::is_signed;
  static const bool is_integer = given::fraction <= 0;
  static const int digits = given::width - given::is_signed;

  static HLSH_INLINE Number(max)() { return with_bits(~lowest_bits()); }
  static HLSH_INLINE Number(min)() { return with_bits(lowest_bits()); }
  static HLSH_INLINE Number lowest() { return with_bits(lowest_bits()); }
  static HLSH_INLINE Number epsilon() { return with_bits(word(given::kind == hlsh::fixed_kind)); }
};

} // namespace hls

#endif
