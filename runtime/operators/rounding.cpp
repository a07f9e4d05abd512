// Rounding to whole numbers.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_ROUNDING_FUNCTIONS)

HLSH_EACH_FORMAT(HLSH_INTEGER_VALUED, long, lrint)
HLSH_EACH_FORMAT(HLSH_INTEGER_VALUED, long, lround)
HLSH_EACH_FORMAT(HLSH_INTEGER_VALUED, long long, llrint)
HLSH_EACH_FORMAT(HLSH_INTEGER_VALUED, long long, llround)

#define HLSH_MODF(type, name)                                                                                \
  extern "C" type __hlsh_##type##_##name(type value, type *whole) noexcept {                                 \
    type##_format::word part;                                                                                \
    const type rest = type(hlsh::math::on_bits<type##_format>::name(HLSH_WORD(type, value), &part));         \
    *whole = type(part);                                                                                     \
    return rest;                                                                                             \
  }
HLSH_EACH_FORMAT(HLSH_MODF, modf)
