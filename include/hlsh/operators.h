// Every operator on arbitrary-precision values. Each brings its operands to the format of the result and
// applies one integer operation. Operands are taken by value, so that static constants need no definition.

#ifndef HLSH_OPERATORS_H
#define HLSH_OPERATORS_H

#include "fixed_types.h"
#include "references.h"
#include "result_types.h"

HLSH_BEGIN_HEADER
namespace hlsh {

/// An operand's bits with the binary point where `Format` has it.
template <class Format, class Value>
HLSH_CONSTEXPR integer<Format::width, Format::is_signed> aligned(const Value &value) {
  typedef operand<Value> given;
  return scaled<Format::width, Format::is_signed, Format::fraction - given::fraction, given::width,
                given::is_signed>(given::value(value));
}

/// A negative amount shifts the other way.
template <bool Leftwards, class Value, class Amount>
HLSH_CONSTEXPR typename shifted<Value>::type shift_by(Value value, Amount amount) {
  typedef shifted<Value> format;
  typedef shifter<format::width, format::is_signed> shift;
  constexpr int amount_width = operand<Amount>::width;
  constexpr bool amount_signed = operand<Amount>::is_signed;

  natural<amount_width> size = magnitude_of<amount_width, amount_signed>(operand<Amount>::value(amount));
  constexpr int excess_width = larger(amount_width - 32, 1);
  const bool huge = scaled<excess_width, false, -32, amount_width, false>(size) != natural<excess_width>(0);
  const unsigned distance = unsigned(size) | unsigned(huge) << 31;
  const bool leftwards =
      Leftwards != is_negative<amount_width, amount_signed>(operand<Amount>::value(amount));
  typename shift::type word = typename shift::type(operand<Value>::value(value));
  return format::make(HLSH_SELECT(leftwards, shift::left(word, distance), shift::right(word, distance)));
}

template <class Real, class Value, if_exact<Value> = 0> HLSH_CONSTEXPR Real as_real(Value value) {
  return operand<Real>::make(to_format<typename operand<Real>::format>(value));
}

template <class Real, class Value, if_real<Value> = 0> HLSH_CONSTEXPR Real as_real(Value value) {
  return value;
}

/// An assignment's result is not volatile, or g++ would warn wherever it goes unused.
template <class Value> using unqualified = typename std::remove_cv<Value>::type;

template <class Value> using if_ours = only_if<(operand<Value>::kind > bit_kind), int>;

/// A unary operator sees a range or a concatenation as a 64-bit integer, unless that would lose bits.
template <class Value>
using if_whole_operand = only_if<(operand<Value>::is_stored || operand<Value>::width > 64), if_ours<Value>>;

/// A native variable takes an integer on the right through the built-in operator, but not a fixed-point
/// value.
template <class Left, class Right, operand_kind LeftKind = operand<Left>::kind,
          operand_kind RightKind = operand<Right>::kind>
using if_compound = only_if<(LeftKind >= bit_kind && RightKind != foreign_kind) ||
                                (LeftKind != foreign_kind && RightKind == fixed_kind),
                            int>;

/// Compares an exact value with a floating-point one as two integers. The second is usually a constant,
/// and then hardware needs no floating-point unit.
template <class Left, class Right, bool RealOnLeft = operand<Left>::kind == real_kind>
struct real_comparison {
  typedef operand<Left> given;
  typedef typename operand<Right>::format format;
  typedef integer<given::width + 5, true> word;

  static HLSH_CONSTEXPR bool is_ordered(Left, Right real) {
    return !format::is_nan(operand<Right>::value(real));
  }
  static HLSH_CONSTEXPR word key(Left exact) {
    return scaled<given::width + 5, true, 2, given::width, given::is_signed>(given::value(exact));
  }
  static HLSH_CONSTEXPR word key(Right real) {
    return operand<Right>::template to_stand_in<given::width, given::fraction>(real);
  }
};

template <class Left, class Right> struct real_comparison<Left, Right, true> : real_comparison<Right, Left> {
  static HLSH_CONSTEXPR bool is_ordered(Left real, Right exact) {
    return real_comparison<Right, Left>::is_ordered(exact, real);
  }
};

namespace types {

#define HLSH_ALIGNED_OPERATOR(symbol, format_of)                                                             \
  template <class Left, class Right, if_exact_pair<Left, Right> = 0,                                         \
            class Format = format_of<operand<Left>, operand<Right>>>                                         \
  HLSH_CONSTEXPR typename Format::type operator symbol(Left left, Right right) {                             \
    return typename Format::type(from_bits(), aligned<Format>(left) symbol aligned<Format>(right));          \
  }
HLSH_ALIGNED_OPERATOR(+, sum_format)
HLSH_ALIGNED_OPERATOR(-, difference_format)
HLSH_ALIGNED_OPERATOR(&, bitwise_format)
HLSH_ALIGNED_OPERATOR(|, bitwise_format)
HLSH_ALIGNED_OPERATOR(^, bitwise_format)
#undef HLSH_ALIGNED_OPERATOR

template <class Left, class Right, if_exact_pair<Left, Right> = 0,
          class Format = product_format<operand<Left>, operand<Right>>>
HLSH_CONSTEXPR typename Format::type operator*(Left left, Right right) {
  typedef integer<Format::width, Format::is_signed> word;
  return typename Format::type(from_bits(),
                               word(operand<Left>::value(left)) * word(operand<Right>::value(right)));
}

template <class Left, class Right, if_exact_pair<Left, Right> = 0,
          class Format = quotient_format<operand<Left>, operand<Right>>>
HLSH_CONSTEXPR typename Format::type operator/(Left left, Right right) {
  typedef integer<Format::divider_width, Format::is_signed> word;
  word dividend = scaled<Format::divider_width, Format::is_signed, Format::shift, operand<Left>::width,
                         operand<Left>::is_signed>(operand<Left>::value(left));
  return typename Format::type(
      from_bits(), integer<Format::width, Format::is_signed>(dividend / word(operand<Right>::value(right))));
}

template <class Left, class Right, if_exact_pair<Left, Right> = 0,
          only_if<operand<Left>::kind != fixed_kind && operand<Right>::kind != fixed_kind, int> = 0,
          class Format = remainder_format<operand<Left>, operand<Right>>>
HLSH_CONSTEXPR typename Format::type operator%(Left left, Right right) {
  typedef quotient_format<operand<Left>, operand<Right>> divider;
  typedef integer<divider::divider_width, divider::is_signed> word;
  word remainder = word(operand<Left>::value(left)) % word(operand<Right>::value(right));
  return typename Format::type(from_bits(), integer<Format::width, operand<Left>::is_signed>(remainder));
}

template <class Left, class Right, if_exact_pair<Left, Right> = 0,
          only_if<operand<Right>::kind != fixed_kind, int> = 0>
HLSH_CONSTEXPR typename shifted<Left>::type operator<<(Left left, Right right) {
  return shift_by<true>(left, right);
}

template <class Left, class Right, if_exact_pair<Left, Right> = 0,
          only_if<operand<Right>::kind != fixed_kind, int> = 0>
HLSH_CONSTEXPR typename shifted<Left>::type operator>>(Left left, Right right) {
  return shift_by<false>(left, right);
}

// Beside a floating-point operand, ours is converted to that type.
#define HLSH_REAL_OPERATOR(symbol)                                                                           \
  template <class Left, class Right, class Real = real_of_pair<Left, Right>>                                 \
  HLSH_CONSTEXPR Real operator symbol(Left left, Right right) {                                              \
    return as_real<Real>(left) symbol as_real<Real>(right);                                                  \
  }
HLSH_REAL_OPERATOR(+)
HLSH_REAL_OPERATOR(-)
HLSH_REAL_OPERATOR(*)
HLSH_REAL_OPERATOR(/)
#undef HLSH_REAL_OPERATOR

#define HLSH_COMPARISON(symbol)                                                                              \
  template <class Left, class Right, if_exact_pair<Left, Right> = 0>                                         \
  HLSH_CONSTEXPR bool operator symbol(Left left, Right right) {                                              \
    typedef comparison_format<operand<Left>, operand<Right>> format;                                         \
    return aligned<format>(left) symbol aligned<format>(right);                                              \
  }                                                                                                          \
  template <class Left, class Right, class Real = real_of_pair<Left, Right>>                                 \
  HLSH_CONSTEXPR bool operator symbol(Left left, Right right) {                                              \
    typedef real_comparison<Left, Right> both;                                                               \
    const bool ordered = both::is_ordered(left, right);                                                      \
    const bool unequal_holds = (0 symbol 1) && (1 symbol 0);                                                 \
    return HLSH_SELECT(ordered, both::key(left) symbol both::key(right), unequal_holds);                     \
  }
HLSH_COMPARISON(==)
HLSH_COMPARISON(!=)
HLSH_COMPARISON(<)
HLSH_COMPARISON(<=)
HLSH_COMPARISON(>)
HLSH_COMPARISON(>=)
#undef HLSH_COMPARISON

/// As with the vendor's types, an `ap_int` is combined with only the whole part of a fixed-point value.
template <class Left, class Right,
          bool Cuts = (operand<Left>::kind == integer_kind && operand<Right>::kind == fixed_kind)>
struct compound_operand {
  typedef Right type;
};
template <class Left, class Right>
struct compound_operand<Left, Right, true>
    : int_type<larger(operand<Right>::whole, 1), operand<Right>::is_signed> {};
template <class Left, class Right> using compounded = typename compound_operand<Left, Right>::type;

// The left side may be a temporary reference such as `x(3, 0)`, and may be a native variable.
#define HLSH_COMPOUND_ASSIGNMENT(symbol, assignment)                                                         \
  template <class Left, class Right, class Type = typename std::remove_reference<Left>::type,                \
            if_compound<unqualified<Type>, Right> = 0>                                                       \
  HLSH_INLINE unqualified<Type> &operator assignment(Left && left, Right right) {                            \
    static_cast<typename target_of<Type>::type &>(left) =                                                    \
        left symbol compounded<unqualified<Type>, Right>(right);                                             \
    return const_cast<unqualified<Type> &>(left);                                                            \
  }
HLSH_COMPOUND_ASSIGNMENT(+, +=)
HLSH_COMPOUND_ASSIGNMENT(-, -=)
HLSH_COMPOUND_ASSIGNMENT(*, *=)
HLSH_COMPOUND_ASSIGNMENT(/, /=)
HLSH_COMPOUND_ASSIGNMENT(%, %=)
HLSH_COMPOUND_ASSIGNMENT(&, &=)
HLSH_COMPOUND_ASSIGNMENT(|, |=)
HLSH_COMPOUND_ASSIGNMENT(^, ^=)
HLSH_COMPOUND_ASSIGNMENT(<<, <<=)
HLSH_COMPOUND_ASSIGNMENT(>>, >>=)
#undef HLSH_COMPOUND_ASSIGNMENT

#define HLSH_STEP(symbol, assignment)                                                                        \
  template <class Value, class Type = typename std::remove_reference<Value>::type, if_ours<Type> = 0>        \
  HLSH_INLINE unqualified<Type> &operator symbol(Value && value) {                                           \
    return value assignment true;                                                                            \
  }                                                                                                          \
  template <class Value, class Type = typename std::remove_reference<Value>::type, if_ours<Type> = 0>        \
  HLSH_INLINE typename Type::hlsh_plain operator symbol(Value &&value, int) {                                \
    const typename Type::hlsh_plain before = value;                                                          \
    value assignment true;                                                                                   \
    return before;                                                                                           \
  }
HLSH_STEP(++, +=)
HLSH_STEP(--, -=)
#undef HLSH_STEP

template <class Value, if_whole_operand<Value> = 0>
HLSH_CONSTEXPR typename Value::hlsh_plain operator+(Value value) {
  return typename Value::hlsh_plain(from_bits(), operand<Value>::value(value));
}

template <
    class Value, if_whole_operand<Value> = 0, class Given = operand<Value>,
    class Result = typename result<Given::kind == fixed_kind, Given::width + 1, Given::whole + 1, true>::type>
HLSH_CONSTEXPR Result operator-(Value value) {
  return Result(from_bits(), -integer<Given::width + 1, true>(Given::value(value)));
}

template <class Value, if_whole_operand<Value> = 0, class Given = operand<Value>,
          class Result =
              typename result<Given::kind == fixed_kind, Given::width, Given::whole, Given::is_signed>::type>
HLSH_CONSTEXPR Result operator~(Value value) {
  return Result(from_bits(), ~Given::value(value));
}

} // namespace types
} // namespace hlsh
HLSH_END_HEADER

#endif
