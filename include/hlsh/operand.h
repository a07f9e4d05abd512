// One description for everything that can stand beside an arbitrary-precision value, so that each operator
// and constructor is a single template. A class joins in by naming its description `hlsh_operand`.

#ifndef HLSH_OPERAND_H
#define HLSH_OPERAND_H

#include "float_format.h"
#include "quantize.h"

HLSH_BEGIN_HEADER
namespace hlsh {

namespace types {
template <int Width, bool Signed, bool OfFixed> struct number;
}

/// Of two exact operands, the later kind decides the kind of the result. This is no enumeration, because
/// comparing those would consult the very operators that are chosen by comparing kinds.
typedef int operand_kind;
constexpr operand_kind foreign_kind = 0;
constexpr operand_kind real_kind = 1;
constexpr operand_kind native_kind = 2;
/// A single bit, or a range of a fixed-point variable: beside a native operand, it becomes one.
constexpr operand_kind bit_kind = 3;
constexpr operand_kind integer_kind = 4;
constexpr operand_kind fixed_kind = 5;

template <operand_kind Kind, int Width, int Whole, bool Signed> struct exact_operand {
  static const operand_kind kind = Kind;
  static const int width = Width;
  static const int whole = Whole;
  static const int fraction = Width - Whole;
  static const bool is_signed = Signed;
};

template <operand_kind Kind, int Width, int Whole, bool Signed>
struct stored_operand : exact_operand<Kind, Width, Whole, Signed> {
  static const bool is_stored = true;
  static HLSH_CONSTEXPR integer<Width, Signed>
  value(const types::number<Width, Signed, Kind == fixed_kind> &source) {
    return source.V.value;
  }
};

template <operand_kind Kind, int Width> struct reference_operand : exact_operand<Kind, Width, Width, false> {
  static const bool is_stored = false;
  template <class Reference> static HLSH_INLINE natural<Width> value(const Reference &source) {
    return source.hlsh_read();
  }
};

template <class Native, int Width, bool Signed>
struct native_operand : exact_operand<native_kind, Width, Width, Signed> {
  static HLSH_CONSTEXPR integer<Width, Signed> value(Native source) { return integer<Width, Signed>(source); }
};

template <class Real, class Format> struct real_operand {
  static const operand_kind kind = real_kind;
  typedef Format format;
  static HLSH_CONSTEXPR typename Format::word value(Real source) { return bits_of(source); }
  static HLSH_CONSTEXPR Real make(typename Format::word word) { return real_of(word); }

  /// The format's `to_stand_in`. A table of constants spends most of its compile time here, so a constant
  /// that is within range takes a shorter way, by arithmetic that is exact.
  template <int Width, int Fraction> static HLSH_CONSTEXPR integer<Width + 5, true> to_stand_in(Real source) {
#ifdef __clang__
    constexpr bool is_narrow = Width <= 56 && Fraction >= 0 && Fraction <= 56;
    constexpr double scale = is_narrow ? 2ll << Fraction : 1;
    constexpr double limit = is_narrow ? (4ll << Width) / scale : 0;
    if (__builtin_is_constant_evaluated() && source < limit && source > -limit) {
      const double exact = source * scale;
      const long long whole = static_cast<long long>(exact);
      return integer<Width + 5, true>(2 * whole + (exact > whole) - (exact < whole));
    }
#endif
    return Format::template to_stand_in<Width, Fraction>(bits_of(source));
  }
};

template <class Type, class = void> struct operand {
  static const operand_kind kind = foreign_kind;
};

template <class Type>
struct operand<Type, only_if<Type::hlsh_operand::kind != foreign_kind>> : Type::hlsh_operand {};

template <class Type>
struct operand<Type, only_if<std::is_integral<Type>::value>>
    : native_operand<Type, 8 * sizeof(Type), (Type(-1) < Type(1))> {};

template <class Type>
struct operand<Type, only_if<std::is_enum<Type>::value && std::is_convertible<Type, int>::value>>
    : operand<decltype(+Type())> {};

template <> struct operand<bool> : native_operand<bool, 1, false> {};
template <> struct operand<float> : real_operand<float, binary32> {};
template <> struct operand<double> : real_operand<double, binary64> {};
template <> struct operand<long double> : real_operand<double, binary64> {};

template <int Width, bool Signed>
struct operand<bits<Width, Signed>> : exact_operand<native_kind, Width, Width, Signed> {
  static HLSH_CONSTEXPR integer<Width, Signed> value(bits<Width, Signed> source) { return source.value; }
};

#ifdef __clang__
template <int Width>
struct operand<signed _BitInt(Width)> : native_operand<signed _BitInt(Width), Width, true> {};
template <int Width>
struct operand<unsigned _BitInt(Width)> : native_operand<unsigned _BitInt(Width), Width, false> {};
#endif

template <class Type> using if_operand = only_if<operand<Type>::kind != foreign_kind, int>;
template <class Type> using if_exact = only_if<(operand<Type>::kind > real_kind), int>;
template <class Type> using if_real = only_if<operand<Type>::kind == real_kind, int>;

/// For a user's class with a conversion to a number, the type of that number.
template <class Type, class = only_if<std::is_class<Type>::value && operand<Type>::kind == foreign_kind>,
          class Number = decltype(+std::declval<const Type &>())>
using number_in = only_if<std::is_arithmetic<Number>::value, Number>;

/// Any operand as an integer: fractions are cut towards zero, and high bits dropped.
template <int Width, bool Signed, class Source, operand_kind Kind = operand<Source>::kind> struct to_integer {
  static HLSH_CONSTEXPR integer<Width, Signed> from(Source source) {
    return integer<Width, Signed>(operand<Source>::value(source));
  }
};

template <int Width, bool Signed, class Source> struct to_integer<Width, Signed, Source, real_kind> {
  static HLSH_CONSTEXPR integer<Width, Signed> from(Source source) {
    return operand<Source>::format::template to_integer<Width, Signed>(operand<Source>::value(source));
  }
};

template <int Width, bool Signed, class Source> struct to_integer<Width, Signed, Source, fixed_kind> {
  typedef operand<Source> given;

  // The vendor's types round down instead when there are no integer bits, so that all negatives give -1.
  static HLSH_CONSTEXPR integer<Width, Signed> from(Source source) {
    return quantizer < Width, Signed, (given::is_signed && given::whole > 0) ? AP_TRN_ZERO : AP_TRN, AP_WRAP,
           0 > ::template from<-given::fraction, given::width, given::is_signed>(given::value(source));
  }
};

/// Any operand in an IEEE format.
template <class Format, class Source, if_exact<Source> = 0>
HLSH_CONSTEXPR typename Format::word to_format(Source source) {
  typedef operand<Source> given;
  return Format::template from_fixed<given::width, given::is_signed, given::fraction>(given::value(source));
}

template <class Format, class Source, if_real<Source> = 0>
HLSH_CONSTEXPR typename Format::word to_format(Source source) {
  return Format::template from_format<typename operand<Source>::format>(operand<Source>::value(source));
}

} // namespace hlsh
HLSH_END_HEADER

#endif
