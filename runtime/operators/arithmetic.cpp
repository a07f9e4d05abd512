// Addition, multiplication, division, square root and the fused multiply-add.

#include "operator.h"

HLSH_EACH_FORMAT(HLSH_BINARY, hlsh::float_arithmetic, add, add)
HLSH_EACH_FORMAT(HLSH_BINARY, hlsh::float_arithmetic, mul, multiply)
HLSH_EACH_FORMAT(HLSH_BINARY, hlsh::float_arithmetic, div, divide)
HLSH_EACH_FORMAT(HLSH_UNARY, hlsh::float_arithmetic, sqrt, square_root)

#define HLSH_FUSED(type, name)                                                                               \
  extern "C" type __hlsh_##type##_##name(type first, type second, type third) noexcept {                     \
    return type(hlsh::float_arithmetic<type##_format>::fused_multiply_add(                                   \
        HLSH_WORD(type, first), HLSH_WORD(type, second), HLSH_WORD(type, third)));                           \
  }
HLSH_EACH_FORMAT(HLSH_FUSED, fma)
