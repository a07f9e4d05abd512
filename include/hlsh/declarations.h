// The arbitrary-precision classes, declared, and the choice among them for an operator's result.
// They live in `hlsh::types` with their operators alone, so that argument-dependent lookup from a
// user's code finds nothing else.

#ifndef HLSH_DECLARATIONS_H
#define HLSH_DECLARATIONS_H

#include "operand.h"

#ifndef __SYNTHESIS__
#include <string>
#endif

#ifndef AP_INT_MAX_W
#define AP_INT_MAX_W 1024
#endif
#if AP_INT_MAX_W < 1 || AP_INT_MAX_W > 32768
#error "AP_INT_MAX_W must be from 1 to 32768."
#endif

typedef long long ap_slong;
typedef unsigned long long ap_ulong;

enum BaseMode { AP_BIN = 2, AP_OCT = 8, AP_DEC = 10, AP_HEX = 16 };

class half;

template <int Width> struct ap_int;
template <int Width> struct ap_uint;
template <int Width, int Whole, ap_q_mode Rounding = AP_TRN, ap_o_mode Overflow = AP_WRAP,
          int SaturationBits = 0>
struct ap_fixed;
template <int Width, int Whole, ap_q_mode Rounding = AP_TRN, ap_o_mode Overflow = AP_WRAP,
          int SaturationBits = 0>
struct ap_ufixed;

namespace hlsh {
namespace types {

template <int Width, bool Signed> struct ap_int_base;
template <int Width, int Whole, bool Signed = true, ap_q_mode Rounding = AP_TRN, ap_o_mode Overflow = AP_WRAP,
          int SaturationBits = 0>
struct ap_fixed_base;
template <int Width, bool Signed> class ap_bit_ref;
template <int Width, bool Signed, bool OfFixed = false> class ap_range_ref;
template <class High, class Low> class ap_concat_ref;

} // namespace types

#ifdef __SYNTHESIS__
/// Hardware has no strings. This has just enough of one for the code that prints to compile.
struct printed {
  HLSH_INLINE const char *c_str() const { return ""; }
  HLSH_INLINE operator const char *() const { return ""; }
  template <class String, class = typename String::traits_type> HLSH_INLINE operator String() const {
    return String();
  }
};
#else
typedef std::string printed;
#endif

/// A result may be wider than the limit on declared types; it then has the base class as its type.
template <int Width, bool Signed, bool Declarable = (Width <= AP_INT_MAX_W)> struct int_type {
  typedef types::ap_int_base<Width, Signed> type;
};
template <int Width> struct int_type<Width, true, true> {
  typedef ap_int<Width> type;
};
template <int Width> struct int_type<Width, false, true> {
  typedef ap_uint<Width> type;
};

template <int Width, int Whole, bool Signed, ap_q_mode Rounding = AP_TRN, ap_o_mode Overflow = AP_WRAP,
          int SaturationBits = 0, bool Declarable = (Width <= AP_INT_MAX_W)>
struct fixed_type {
  typedef types::ap_fixed_base<Width, Whole, Signed, Rounding, Overflow, SaturationBits> type;
};
template <int Width, int Whole, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct fixed_type<Width, Whole, true, Rounding, Overflow, SaturationBits, true> {
  typedef ap_fixed<Width, Whole, Rounding, Overflow, SaturationBits> type;
};
template <int Width, int Whole, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct fixed_type<Width, Whole, false, Rounding, Overflow, SaturationBits, true> {
  typedef ap_ufixed<Width, Whole, Rounding, Overflow, SaturationBits> type;
};

/// The text of a value in a radix. It is defined in printing.h, which only the public headers include.
template <class Value> HLSH_INLINE printed to_text(const Value &value, int radix, bool with_sign);

} // namespace hlsh

using hlsh::types::ap_bit_ref;
using hlsh::types::ap_concat_ref;
using hlsh::types::ap_fixed_base;
using hlsh::types::ap_int_base;
using hlsh::types::ap_range_ref;

template <int Width, int Whole, bool Signed, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
using af_bit_ref = ap_bit_ref<Width, Signed>;
template <int Width, int Whole, bool Signed, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
using af_range_ref = ap_range_ref<Width, Signed, true>;

#endif
