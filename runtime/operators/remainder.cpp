// Exact remainders.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_REMAINDER_FUNCTIONS)

#define HLSH_REMQUO(type, name)                                                                              \
  extern "C" type __hlsh_##type##_##name(type left, type right, int *quotient) noexcept {                    \
    return type(                                                                                             \
        hlsh::math::on_bits<type##_format>::name(HLSH_WORD(type, left), HLSH_WORD(type, right), quotient));  \
  }
HLSH_EACH_FORMAT(HLSH_REMQUO, remquo)
