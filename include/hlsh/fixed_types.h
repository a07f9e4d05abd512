// ap_fixed and ap_ufixed. Their operators are in operators.h.

#ifndef HLSH_FIXED_TYPES_H
#define HLSH_FIXED_TYPES_H

#include "int_types.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace types {

template <int Width, int Whole, bool Signed, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct ap_fixed_base : number<Width, Signed, true> {
  static_assert(Rounding >= AP_RND && Rounding <= AP_TRN_ZERO, "The rounding mode is not one of ap_q_mode.");
  static_assert(Overflow >= AP_SAT && Overflow <= AP_WRAP_SM, "The overflow mode is not one of ap_o_mode.");
  static_assert(Signed || Overflow != AP_WRAP_SM,
                "AP_WRAP_SM needs a sign bit, which ap_ufixed does not have.");
  static_assert(SaturationBits >= 0, "The number of saturation bits cannot be negative.");

  typedef number<Width, Signed, true> hlsh_number;
  typedef stored_operand<fixed_kind, Width, Whole, Signed> hlsh_operand;
  typedef ap_fixed_base hlsh_target;
  typedef typename fixed_type<Width, Whole, Signed, Rounding, Overflow, SaturationBits>::type hlsh_plain;
  typedef quantizer<Width, Signed, Rounding, Overflow, SaturationBits> hlsh_quantizer;

  static const int iwidth = Whole;
  static const ap_q_mode qmode = Rounding;
  static const ap_o_mode omode = Overflow;

  ap_fixed_base() = default;
  HLSH_CONSTEXPR ap_fixed_base(from_bits tag, integer<Width, Signed> value) : hlsh_number(tag, value) {}

  template <class Source, if_exact<Source> = 0, class Given = operand<Source>>
  HLSH_CONSTEXPR ap_fixed_base(Source source)
      : hlsh_number(
            from_bits(),
            hlsh_quantizer::template from<Width - Whole - Given::fraction, Given::width, Given::is_signed>(
                Given::value(source))) {}

  template <class Source, if_real<Source> = 0>
  HLSH_CONSTEXPR ap_fixed_base(Source source)
      : hlsh_number(from_bits(), hlsh_quantizer::template from<-2, Width + 5, true>(
                                     operand<Source>::template to_stand_in<Width, Width - Whole>(source))) {}

  template <class Letter, only_if<std::is_same<Letter, char>::value, int> = 0, int Above = larger(Whole, 0),
            int Below = larger(Width - Whole, 0)>
  HLSH_INLINE ap_fixed_base(const Letter *text, int radix = 0)
      : hlsh_number(from_bits(),
                    hlsh_quantizer::template from<Width - Whole - Below - 2, Above + Below + 5, true>(
                        text::parsed<Above, Below>(text, radix, false))) {}

  HLSH_VOLATILE_ACCESS(ap_fixed_base, hlsh_number)

  HLSH_CONSTEXPR ap_ulong hlsh_whole() const { return ap_ulong(to_ap_int().V.value); }
  HLSH_NAMED_CONVERSIONS(HLSH_CONSTEXPR)

  HLSH_CONSTEXPR typename int_type<larger(Whole, 1), Signed>::type to_ap_int() const { return *this; }
  HLSH_CONSTEXPR typename int_type<larger(Whole, 1), Signed>::type to_ap_int_base() const { return *this; }

  HLSH_CONSTEXPR operator bool() const { return this->to_bool(); }
  HLSH_CONSTEXPR operator char() const { return to_char(); }
  HLSH_CONSTEXPR operator signed char() const { return to_schar(); }
  HLSH_CONSTEXPR operator unsigned char() const { return to_uchar(); }
  HLSH_CONSTEXPR operator short() const { return to_short(); }
  HLSH_CONSTEXPR operator unsigned short() const { return to_ushort(); }
  HLSH_CONSTEXPR operator int() const { return to_int(); }
  HLSH_CONSTEXPR operator unsigned() const { return to_uint(); }
  HLSH_CONSTEXPR operator long() const { return to_long(); }
  HLSH_CONSTEXPR operator unsigned long() const { return to_ulong(); }
  HLSH_CONSTEXPR operator ap_slong() const { return to_int64(); }
  HLSH_CONSTEXPR operator ap_ulong() const { return to_uint64(); }
  HLSH_CONSTEXPR operator float() const { return to_float(); }
  HLSH_CONSTEXPR operator double() const { return to_double(); }
  HLSH_CONSTEXPR operator long double() const { return to_double(); }

  HLSH_CONSTEXPR ap_ulong bits_to_uint64() const { return ap_ulong(natural<Width>(this->V.value)); }
  HLSH_INLINE void setBits(ap_ulong value) { this->V.value = integer<Width, Signed>(value); }

  static HLSH_CONSTEXPR int wl() { return Width; }
  static HLSH_CONSTEXPR int iwl() { return Whole; }
  static HLSH_CONSTEXPR ap_q_mode q_mode() { return Rounding; }
  static HLSH_CONSTEXPR ap_o_mode o_mode() { return Overflow; }
  static HLSH_CONSTEXPR int n_bits() { return SaturationBits; }

  HLSH_INLINE printed to_string(int radix = 2, bool with_sign = Signed) const {
    return to_text(*this, radix, with_sign);
  }
};

#define HLSH_DEFINE_MEMBER(Type, name)                                                                       \
  template <int Width, int Whole, bool Signed, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>   \
  const Type ap_fixed_base<Width, Whole, Signed, Rounding, Overflow, SaturationBits>::name
HLSH_DEFINE_MEMBER(int, iwidth);
HLSH_DEFINE_MEMBER(ap_q_mode, qmode);
HLSH_DEFINE_MEMBER(ap_o_mode, omode);
#undef HLSH_DEFINE_MEMBER

} // namespace types
} // namespace hlsh

template <int Width, int Whole, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct ap_fixed : ap_fixed_base<Width, Whole, true, Rounding, Overflow, SaturationBits> {
  HLSH_CHECK_WIDTH(Width);
  typedef ap_fixed_base<Width, Whole, true, Rounding, Overflow, SaturationBits> Base;
  HLSH_PUBLIC_CONSTRUCTORS(ap_fixed)
};

template <int Width, int Whole, ap_q_mode Rounding, ap_o_mode Overflow, int SaturationBits>
struct ap_ufixed : ap_fixed_base<Width, Whole, false, Rounding, Overflow, SaturationBits> {
  HLSH_CHECK_WIDTH(Width);
  typedef ap_fixed_base<Width, Whole, false, Rounding, Overflow, SaturationBits> Base;
  HLSH_PUBLIC_CONSTRUCTORS(ap_ufixed)
};
HLSH_END_HEADER

#endif
