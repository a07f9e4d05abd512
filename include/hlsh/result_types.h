// The width, integer bits and sign of each operator's result, and which pairs of operands it takes.

#ifndef HLSH_RESULT_TYPES_H
#define HLSH_RESULT_TYPES_H

#include "declarations.h"

namespace hlsh {

/// Two exact operands, of which one at least is ours.
template <class Left, class Right, operand_kind LeftKind = operand<Left>::kind,
          operand_kind RightKind = operand<Right>::kind>
using if_exact_pair =
    only_if<(LeftKind > real_kind && RightKind > real_kind && (LeftKind > bit_kind || RightKind > bit_kind)),
            int>;

/// The floating-point type of a pair whose other operand is ours.
template <class Left, class Right, operand_kind LeftKind = operand<Left>::kind,
          operand_kind RightKind = operand<Right>::kind>
using real_of_pair = only_if<(LeftKind == real_kind && RightKind > bit_kind) ||
                                 (RightKind == real_kind && LeftKind > bit_kind),
                             typename std::conditional<LeftKind == real_kind, Left, Right>::type>;

template <bool Fixed, int Width, int Whole, bool Signed> struct result : fixed_type<Width, Whole, Signed> {};
template <int Width, int Whole, bool Signed>
struct result<false, Width, Whole, Signed> : int_type<Width, Signed> {};

/// The narrowest format that holds either operand, with `Growth` more integer bits.
template <class Left, class Right, int Growth, bool AlwaysSigned = false> struct common_format {
  static const bool is_signed = AlwaysSigned || Left::is_signed || Right::is_signed;
  static const int whole = Growth + larger(Left::whole + (Right::is_signed && !Left::is_signed),
                                           Right::whole + (Left::is_signed && !Right::is_signed));
  static const int fraction = larger(Left::fraction, Right::fraction);
  static const int width = whole + fraction;
  typedef
      typename result<Left::kind == fixed_kind || Right::kind == fixed_kind, width, whole, is_signed>::type
          type;
};

template <class Left, class Right> using sum_format = common_format<Left, Right, 1>;
template <class Left, class Right> using difference_format = common_format<Left, Right, 1, true>;
template <class Left, class Right> using bitwise_format = common_format<Left, Right, 0>;

template <class Left, class Right> struct product_format {
  static const bool is_signed = Left::is_signed || Right::is_signed;
  static const int width = Left::width + Right::width;
  typedef typename result<Left::kind == fixed_kind || Right::kind == fixed_kind, width,
                          Left::whole + Right::whole, is_signed>::type type;
};

/// The dividend first gains the divisor's fraction bits, so that the quotient keeps the dividend's.
template <class Left, class Right> struct quotient_format {
  static const bool is_signed = Left::is_signed || Right::is_signed;
  static const int shift = larger(Right::fraction, 0);
  static const int width = Left::width + shift + Right::is_signed;
  static const int divider_width = larger(width, Right::width + (Left::is_signed && !Right::is_signed));
  typedef typename result<Left::kind == fixed_kind || Right::kind == fixed_kind, width,
                          Left::whole + Right::fraction + Right::is_signed, is_signed>::type type;
};

template <class Left, class Right> struct remainder_format {
  static const int width = smaller(Left::width, Right::width + (Left::is_signed && !Right::is_signed));
  typedef typename int_type<width, Left::is_signed>::type type;
};

/// The vendor's types compare as C does: an unsigned operand of 32 bits or more, no narrower than a signed
/// one, makes the comparison unsigned. Every other comparison is exact.
template <class Left, class Right> struct comparison_format {
  static const int fraction = larger(Left::fraction, Right::fraction);
  static const int left_width = Left::whole + fraction;
  static const int right_width = Right::whole + fraction;
  static const int widest = larger(larger(left_width, right_width), 32);
  static const bool is_signed = (Left::is_signed || Right::is_signed) &&
                                (Left::is_signed || left_width < widest) &&
                                (Right::is_signed || right_width < widest);
  static const int width =
      larger(left_width + (is_signed && !Left::is_signed), right_width + (is_signed && !Right::is_signed));
};

/// A shift keeps the type of its left operand; a native one is promoted, as in C.
template <class Value, bool Native = operand<Value>::kind == native_kind> struct shifted {
  typedef typename Value::hlsh_plain type;
  static const int width = operand<Value>::width;
  static const bool is_signed = operand<Value>::is_signed;
  static HLSH_CONSTEXPR type make(integer<width, is_signed> value) { return type(from_bits(), value); }
};

/// The vendor's types shift a range of a fixed-point variable as a 64-bit integer.
template <int Width, bool Signed>
struct shifted<types::ap_range_ref<Width, Signed, true>, false>
    : shifted<types::ap_int_base<larger(Width, 64), false>> {};

template <class Value> struct shifted<Value, true> {
  typedef decltype(+Value()) type;
  static const int width = operand<type>::width;
  static const bool is_signed = operand<type>::is_signed;
  static HLSH_CONSTEXPR type make(integer<width, is_signed> value) { return type(value); }
};

/// The part of `Type` that a compound assignment writes, so that it also serves classes derived from ours.
template <class Type, class = void> struct target_of {
  typedef Type type;
};
template <class Type>
struct target_of<Type, only_if<std::is_class<typename Type::hlsh_target>::value &&
                               !std::is_volatile<Type>::value && !std::is_const<Type>::value>> {
  typedef typename Type::hlsh_target type;
};

} // namespace hlsh

#endif
