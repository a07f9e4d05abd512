// Sines, cosines and tangents.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_CIRCULAR_FUNCTIONS)

#define HLSH_SINCOS(type, name)                                                                              \
  extern "C" void __hlsh_##type##_##name(type value, type *sine, type *cosine) noexcept {                    \
    type##_format::word first;                                                                               \
    type##_format::word second;                                                                              \
    hlsh::math::on_bits<type##_format>::name(HLSH_WORD(type, value), &first, &second);                       \
    *sine = type(first);                                                                                     \
    *cosine = type(second);                                                                                  \
  }
HLSH_EACH_FORMAT(HLSH_SINCOS, sincos)
