// ap_int and ap_uint. Their operators are in operators.h.

#ifndef HLSH_INT_TYPES_H
#define HLSH_INT_TYPES_H

#include "number.h"
#include "parse.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace types {

template <int Width, bool Signed> struct ap_int_base : number<Width, Signed, false> {
  typedef number<Width, Signed, false> hlsh_number;
  typedef stored_operand<integer_kind, Width, Width, Signed> hlsh_operand;
  typedef ap_int_base hlsh_target;
  typedef typename int_type<Width, Signed>::type hlsh_plain;
  typedef typename machine_word<8, Signed>::type RetType;

  static const bool sign_flag = Signed;

  ap_int_base() = default;
  HLSH_CONSTEXPR ap_int_base(from_bits tag, integer<Width, Signed> value) : hlsh_number(tag, value) {}

  template <class Source, if_operand<Source> = 0>
  HLSH_CONSTEXPR ap_int_base(Source source)
      : hlsh_number(from_bits(), to_integer<Width, Signed, Source>::from(source)) {}

  template <class Letter, only_if<std::is_same<Letter, char>::value, int> = 0>
  HLSH_INLINE ap_int_base(const Letter *text, int radix = 0)
      : hlsh_number(from_bits(),
                    quantizer<Width, Signed, AP_TRN_ZERO, AP_WRAP, 0>::template from<-2, Width + 5, true>(
                        text::parsed<Width, 0>(text, radix, true))) {}

  HLSH_VOLATILE_ACCESS(ap_int_base, hlsh_number)

  /// Keeps the lowest 64 bits.
  HLSH_CONSTEXPR operator RetType() const { return RetType(this->V.value); }

  HLSH_CONSTEXPR ap_ulong hlsh_whole() const { return ap_ulong(this->V.value); }
  HLSH_NAMED_CONVERSIONS(HLSH_CONSTEXPR)

  HLSH_INLINE printed to_string(int radix = 2, bool with_sign = Signed) const {
    return to_text(*this, radix, with_sign);
  }

  HLSH_INLINE ap_int_base &reverse() { return hlsh_set(reversed(natural<Width>(this->V.value))); }

  HLSH_INLINE ap_int_base &lrotate(unsigned amount) {
    return hlsh_set(bit_access<Width>::rotated_left(natural<Width>(this->V.value), amount % Width));
  }

  HLSH_INLINE ap_int_base &rrotate(unsigned amount) {
    return hlsh_set(bit_access<Width>::rotated_left(natural<Width>(this->V.value), Width - amount % Width));
  }

  template <class Low, class Self = ap_int_base>
  HLSH_INLINE auto concat(Low &&low) -> decltype(std::declval<Self &>(), low) {
    return (*this, low);
  }

  template <class Low, class Self = ap_int_base>
  HLSH_INLINE auto concat(Low &&low) const -> decltype(std::declval<const Self &>(), low) {
    return (*this, low);
  }

private:
  HLSH_INLINE ap_int_base &hlsh_set(natural<Width> value) {
    this->V.value = integer<Width, Signed>(value);
    return *this;
  }
};

} // namespace types
} // namespace hlsh

#define HLSH_CHECK_WIDTH(Width)                                                                              \
  static_assert(Width <= AP_INT_MAX_W,                                                                       \
                "The width is over AP_INT_MAX_W, which is 1024 unless it is defined, "                       \
                "up to 32768, before the first arbitrary-precision header.")

template <int Width> struct ap_int : ap_int_base<Width, true> {
  HLSH_CHECK_WIDTH(Width);
  typedef ap_int_base<Width, true> Base;
  HLSH_PUBLIC_CONSTRUCTORS(ap_int)
};

template <int Width> struct ap_uint : ap_int_base<Width, false> {
  HLSH_CHECK_WIDTH(Width);
  typedef ap_int_base<Width, false> Base;
  HLSH_PUBLIC_CONSTRUCTORS(ap_uint)
};
HLSH_END_HEADER

#endif
