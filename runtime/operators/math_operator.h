// Defines a list of maths functions for all three formats.

#ifndef HLSH_RUNTIME_MATH_OPERATOR_H
#define HLSH_RUNTIME_MATH_OPERATOR_H

#include "../../include/hlsh/math/on_bits.h"
#include "operator.h"

#define HLSH_MATH_UNARY(type, name) HLSH_UNARY(type, hlsh::math::on_bits, name, name)
#define HLSH_MATH_BINARY(type, name) HLSH_BINARY(type, hlsh::math::on_bits, name, name)
#define HLSH_DEFINE_FOR(type, LIST) LIST(HLSH_MATH_UNARY, HLSH_MATH_BINARY, type)
#define HLSH_DEFINE_ALL(LIST) HLSH_EACH_FORMAT(HLSH_DEFINE_FOR, LIST)

#define HLSH_INTEGER_VALUED(type, Result, name)                                                              \
  extern "C" Result __hlsh_##type##_##name(type value) noexcept {                                            \
    return hlsh::math::on_bits<type##_format>::name(HLSH_WORD(type, value));                                 \
  }

#endif
