// `sqrt(x)` and its like on an arbitrary-precision value, in double precision. Older designs count on this,
// from when math.h had one function of each name. These take a base class, so that the `hls::` functions win
// wherever they are visible.

#ifndef HLSH_HOST_MATH_H
#define HLSH_HOST_MATH_H

#include "operators.h"

#include <cmath>

namespace hlsh {
namespace types {

#define HLSH_FIXED_FORMAT(x)                                                                                 \
  int Width##x, int Whole##x, bool Signed##x, ap_q_mode Rounding##x, ap_o_mode Overflow##x, int Bits##x
#define HLSH_FIXED_VALUE(x)                                                                                  \
  const ap_fixed_base<Width##x, Whole##x, Signed##x, Rounding##x, Overflow##x, Bits##x> &x
#define HLSH_INTEGER_FORMAT(x) int Width##x, bool Signed##x
#define HLSH_INTEGER_VALUE(x) const ap_int_base<Width##x, Signed##x> &x

#define HLSH_OF_ONE(name, KIND)                                                                              \
  template <KIND##_FORMAT(x)> HLSH_INLINE double name(KIND##_VALUE(x)) { return ::name(x.to_double()); }

#define HLSH_OF_TWO(name, KIND)                                                                              \
  template <KIND##_FORMAT(x), class Other, if_operand<Other> = 0>                                            \
  HLSH_INLINE double name(KIND##_VALUE(x), Other y) {                                                        \
    return ::name(x.to_double(), real_of(to_format<binary64>(y)));                                           \
  }                                                                                                          \
  template <KIND##_FORMAT(y), class Other, only_if<std::is_arithmetic<Other>::value, int> = 0>               \
  HLSH_INLINE double name(Other x, KIND##_VALUE(y)) {                                                        \
    return ::name(double(x), y.to_double());                                                                 \
  }

// clang-format off
#define HLSH_HOST_FUNCTIONS(KIND) \
  HLSH_OF_ONE(sqrt, KIND) HLSH_OF_ONE(fabs, KIND) HLSH_OF_ONE(floor, KIND) HLSH_OF_ONE(ceil, KIND) \
  HLSH_OF_ONE(round, KIND) HLSH_OF_ONE(exp, KIND) HLSH_OF_ONE(log, KIND) HLSH_OF_ONE(log2, KIND) \
  HLSH_OF_ONE(log10, KIND) HLSH_OF_ONE(sin, KIND) HLSH_OF_ONE(cos, KIND) HLSH_OF_ONE(tan, KIND) \
  HLSH_OF_ONE(asin, KIND) HLSH_OF_ONE(acos, KIND) HLSH_OF_ONE(atan, KIND) HLSH_OF_ONE(tanh, KIND) \
  HLSH_OF_TWO(pow, KIND) HLSH_OF_TWO(atan2, KIND) HLSH_OF_TWO(fmod, KIND)
HLSH_HOST_FUNCTIONS(HLSH_FIXED)
HLSH_HOST_FUNCTIONS(HLSH_INTEGER)
// clang-format on

#undef HLSH_HOST_FUNCTIONS
#undef HLSH_OF_TWO
#undef HLSH_OF_ONE
#undef HLSH_INTEGER_VALUE
#undef HLSH_INTEGER_FORMAT
#undef HLSH_FIXED_VALUE
#undef HLSH_FIXED_FORMAT

} // namespace types
} // namespace hlsh

#endif
