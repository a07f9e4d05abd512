// The three comparisons from which synthesis forms all the others.

#include "operator.h"

#define HLSH_COMPARE(type, name)                                                                             \
  extern "C" bool __hlsh_##type##_##name(type left, type right) noexcept {                                   \
    return hlsh::float_arithmetic<type##_format>::name(HLSH_WORD(type, left), HLSH_WORD(type, right));       \
  }
HLSH_EACH_FORMAT(HLSH_COMPARE, less)
HLSH_EACH_FORMAT(HLSH_COMPARE, equal)
HLSH_EACH_FORMAT(HLSH_COMPARE, unordered)
