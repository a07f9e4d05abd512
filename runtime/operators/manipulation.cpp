// Signs, exponents, neighbours, and choices between two numbers.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_MANIPULATION_FUNCTIONS)

HLSH_EACH_FORMAT(HLSH_INTEGER_VALUED, int, ilogb)

#define HLSH_WITH_POWER(type, Power, name)                                                                   \
  extern "C" type __hlsh_##type##_##name(type value, Power power) noexcept {                                 \
    return type(hlsh::math::on_bits<type##_format>::name(HLSH_WORD(type, value), power));                    \
  }
HLSH_EACH_FORMAT(HLSH_WITH_POWER, int, ldexp)
HLSH_EACH_FORMAT(HLSH_WITH_POWER, int, scalbn)
HLSH_EACH_FORMAT(HLSH_WITH_POWER, int *, frexp)
