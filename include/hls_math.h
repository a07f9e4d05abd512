// The maths functions in namespace hls, which give the same bits in simulation and in hardware.
// Each `name` also comes as `namef` for float and `half_name` for half. All are templates, so that a design
// compiles only those it calls, and so that an unqualified call still finds the host's function first.

#ifndef HLSH_HLS_MATH_H
#define HLSH_HLS_MATH_H

#ifndef __cplusplus
#error "hls_math.h is a C++ header. In C, include math.h."
#else

#include "ap_fixed.h"
#include "hlsh/math/on_fixed.h"
#include "hlsh/math/on_reals.h"
#include "utils/x_hls_utils.h"

HLSH_BEGIN_HEADER
namespace hlsh {
namespace math {

/// The type in which two arguments meet: the wider floating-point type if there is one, else a format that
/// holds those that are arbitrary-precision. Native integers go along with the other, and alone count as
/// double.
template <class First, class Second, operand_kind FirstKind = operand<First>::kind,
          operand_kind SecondKind = operand<Second>::kind, class = void>
struct meeting {};

template <class First, class Second> struct meeting<First, Second, native_kind, native_kind> {
  typedef double type;
};

template <class First, class Second> struct meeting<First, Second, real_kind, real_kind> {
  typedef typename std::conditional<(sizeof(First) > sizeof(Second)), First, Second>::type wider;
  typedef typename std::conditional<(sizeof(wider) > sizeof(double)), double, wider>::type type;
};

template <class First, class Second, operand_kind FirstKind, operand_kind SecondKind>
struct meeting<First, Second, FirstKind, SecondKind,
               only_if<(FirstKind == real_kind && SecondKind > real_kind) ||
                       (FirstKind > bit_kind && SecondKind == native_kind)>> : meeting<First, First> {};

template <class First, class Second, operand_kind FirstKind, operand_kind SecondKind>
struct meeting<First, Second, FirstKind, SecondKind,
               only_if<(SecondKind == real_kind && FirstKind > real_kind) ||
                       (SecondKind > bit_kind && FirstKind == native_kind)>> : meeting<Second, Second> {};

template <class First, class Second, operand_kind FirstKind, operand_kind SecondKind>
struct meeting<First, Second, FirstKind, SecondKind,
               only_if<(FirstKind > bit_kind && SecondKind > bit_kind)>> {
  typedef
      typename std::conditional<std::is_same<First, Second>::value, typename First::hlsh_plain,
                                typename bitwise_format<operand<First>, operand<Second>>::type>::type type;
};

template <class First, class Second = First, class Type = typename meeting<First, Second>::type>
using functions_of =
    typename std::conditional<operand<Type>::kind == real_kind, on_reals<Type>, on_fixed<Type>>::type;

/// Delays the choice of a type until a template is used.
template <class Type, class> struct later {
  typedef on_reals<Type> functions;
};

} // namespace math
} // namespace hlsh

// `parameters` is one of the macros below, which list them for a given type.
#define HLSH_TYPED(Type, name, function, parameters, arguments)                                              \
  template <class Unused = void, class Functions = typename hlsh::math::later<Type, Unused>::functions>      \
  HLSH_INLINE auto name parameters(Type) -> decltype(Functions::function arguments) {                        \
    return Functions::function arguments;                                                                    \
  }
#define HLSH_BY_TYPE(name, parameters, arguments)                                                            \
  HLSH_TYPED(float, name##f, name, parameters, arguments)                                                    \
  HLSH_TYPED(half, half_##name, name, parameters, arguments)

#define HLSH_ONE(Real) (Real x)
#define HLSH_TWO(Real) (Real x, Real y)
#define HLSH_THREE(Real) (Real x, Real y, Real z)
#define HLSH_WITH_POWER(Real) (Real x, int power)
#define HLSH_WITH_POWER_RESULT(Real) (Real x, int *power)
#define HLSH_WITH_PART(Real) (Real x, Real * part)
#define HLSH_WITH_TWO_RESULTS(Real) (Real x, Real * sine, Real * cosine)
#define HLSH_WITH_QUOTIENT(Real) (Real x, Real y, int *quotient)
#define HLSH_WITH_DIRECTION(Real) (Real x, double direction)

// The second form takes the format as `hls::sqrt<16, 6>(x)`.
#define HLSH_PUBLIC_UNARY(family, name)                                                                      \
  template <class Value, class Functions = hlsh::math::functions_of<Value>>                                  \
  HLSH_INLINE auto name(Value x) -> decltype(Functions::name(x)) {                                           \
    return Functions::name(x);                                                                               \
  }                                                                                                          \
  template <int Width, int Whole, class Value,                                                               \
            class Type = typename hlsh::fixed_type<Width, Whole, hlsh::operand<Value>::is_signed>::type>     \
  HLSH_INLINE auto name(Value x) -> decltype(hlsh::math::on_fixed<Type>::name(x)) {                          \
    return hlsh::math::on_fixed<Type>::name(x);                                                              \
  }                                                                                                          \
  HLSH_BY_TYPE(name, HLSH_ONE, (x))

#define HLSH_PUBLIC_BINARY(family, name)                                                                     \
  template <class First, class Second, class Functions = hlsh::math::functions_of<First, Second>>            \
  HLSH_INLINE auto name(First x, Second y) -> decltype(Functions::name(x, y)) {                              \
    return Functions::name(x, y);                                                                            \
  }                                                                                                          \
  HLSH_BY_TYPE(name, HLSH_TWO, (x, y))

#define HLSH_PUBLIC_TERNARY(name)                                                                            \
  template <class First, class Second, class Third,                                                          \
            class Functions =                                                                                \
                hlsh::math::functions_of<typename hlsh::math::meeting<First, Second>::type, Third>>          \
  HLSH_INLINE auto name(First x, Second y, Third z) -> decltype(Functions::name(x, y, z)) {                  \
    return Functions::name(x, y, z);                                                                         \
  }                                                                                                          \
  HLSH_BY_TYPE(name, HLSH_THREE, (x, y, z))

// The first argument chooses the type, and the others pass as they are.
#define HLSH_PUBLIC_OTHER(name, parameters, arguments)                                                       \
  template <class Value, class... Others, class Functions = hlsh::math::functions_of<Value>>                 \
  HLSH_INLINE auto name(Value x, Others... others) -> decltype(Functions::name(x, others...)) {              \
    return Functions::name(x, others...);                                                                    \
  }                                                                                                          \
  HLSH_BY_TYPE(name, parameters, arguments)

#define HLSH_PUBLIC_RELATION(name, ...)                                                                      \
  template <class First, class Second, class Functions = hlsh::math::functions_of<First, Second>>            \
  HLSH_INLINE bool name(First x, Second y) {                                                                 \
    const bool less = Functions::isless(x, y);                                                               \
    const bool equal = Functions::isequal(x, y);                                                             \
    const bool greater = !(less | equal | Functions::isunordered(x, y));                                     \
    (void)greater;                                                                                           \
    return __VA_ARGS__;                                                                                      \
  }                                                                                                          \
  template <class Real = float> HLSH_INLINE bool name##f(float x, float y) {                                 \
    return name(Real(x), Real(y));                                                                           \
  }                                                                                                          \
  template <class Real = half> HLSH_INLINE bool half_##name(half x, half y) { return name(Real(x), Real(y)); }

namespace hls {

HLSH_FLOATING_FUNCTIONS(HLSH_PUBLIC_UNARY, HLSH_PUBLIC_BINARY, )
HLSH_ROUNDING_FUNCTIONS(HLSH_PUBLIC_UNARY, HLSH_PUBLIC_BINARY, )
HLSH_MANIPULATION_FUNCTIONS(HLSH_PUBLIC_UNARY, HLSH_PUBLIC_BINARY, )
HLSH_PUBLIC_BINARY(, divide)

HLSH_PUBLIC_UNARY(, ilogb)
HLSH_PUBLIC_UNARY(, lrint)
HLSH_PUBLIC_UNARY(, lround)
HLSH_PUBLIC_UNARY(, llrint)
HLSH_PUBLIC_UNARY(, llround)

HLSH_PUBLIC_UNARY(, signbit)
HLSH_PUBLIC_UNARY(, isnan)
HLSH_PUBLIC_UNARY(, isinf)
HLSH_PUBLIC_UNARY(, isfinite)
HLSH_PUBLIC_UNARY(, isnormal)
HLSH_PUBLIC_UNARY(, fpclassify)
HLSH_PUBLIC_UNARY(, any)
HLSH_PUBLIC_UNARY(, all)

HLSH_PUBLIC_TERNARY(fma)
HLSH_PUBLIC_TERNARY(mad)
HLSH_PUBLIC_TERNARY(select)
HLSH_PUBLIC_TERNARY(bitselect)

HLSH_PUBLIC_OTHER(ldexp, HLSH_WITH_POWER, (x, power))
HLSH_PUBLIC_OTHER(scalbn, HLSH_WITH_POWER, (x, power))
HLSH_PUBLIC_OTHER(frexp, HLSH_WITH_POWER_RESULT, (x, power))
HLSH_PUBLIC_OTHER(modf, HLSH_WITH_PART, (x, part))
HLSH_PUBLIC_OTHER(sincos, HLSH_WITH_TWO_RESULTS, (x, sine, cosine))
HLSH_PUBLIC_OTHER(remquo, HLSH_WITH_QUOTIENT, (x, y, quotient))
HLSH_PUBLIC_OTHER(nexttoward, HLSH_WITH_DIRECTION, (x, direction))

HLSH_PUBLIC_RELATION(isless, less)
HLSH_PUBLIC_RELATION(islessequal, less | equal)
HLSH_PUBLIC_RELATION(isgreater, greater)
HLSH_PUBLIC_RELATION(isgreaterequal, greater | equal)
HLSH_PUBLIC_RELATION(islessgreater, less | greater)
HLSH_PUBLIC_RELATION(isequal, equal)
HLSH_PUBLIC_RELATION(isnotequal, !equal)
HLSH_PUBLIC_RELATION(isordered, less | equal | greater)
HLSH_PUBLIC_RELATION(isunordered, !(less | equal | greater))

template <class Value, hlsh::only_if<hlsh::operand<Value>::kind != hlsh::native_kind, int> = 0>
HLSH_INLINE auto abs(Value x) -> decltype(hls::fabs(x)) {
  return hls::fabs(x);
}

template <class Value, hlsh::if_native<Value> = 0> HLSH_INLINE Value abs(Value x) {
  typedef hlsh::operand<Value> given;
  return Value(hlsh::magnitude_of<given::width, given::is_signed>(given::value(x)));
}

HLSH_TYPED(float, absf, fabs, HLSH_ONE, (x))
HLSH_TYPED(half, half_abs, fabs, HLSH_ONE, (x))

template <class = void> HLSH_INLINE double nan(const char *) {
  return hlsh::real_of(hlsh::binary64::not_a_number());
}
template <class = void> HLSH_INLINE float nanf(const char *) {
  return hlsh::real_of(hlsh::binary32::not_a_number());
}
template <class = void> HLSH_INLINE half half_nan(const char *) {
  return std::numeric_limits<half>::quiet_NaN();
}

} // namespace hls
HLSH_END_HEADER

#endif
#endif
