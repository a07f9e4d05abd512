// How the files of this folder name what they define: `__hlsh_<format>_<operation>`, with C linkage and
// floating-point values as unsigned integers. Synthesis finds a function by that name alone.

#ifndef HLSH_RUNTIME_OPERATOR_H
#define HLSH_RUNTIME_OPERATOR_H

#include "../../include/hlsh/float_arithmetic.h"

typedef unsigned short f16;
typedef unsigned int f32;
typedef unsigned long long f64;

typedef hlsh::binary16 f16_format;
typedef hlsh::binary32 f32_format;
typedef hlsh::binary64 f64_format;

// Synthesis compiles only the format that a design needs.
#ifdef HLSH_ONLY_FORMAT
#define HLSH_EXPANDED(DEFINE, ...) DEFINE(__VA_ARGS__)
#define HLSH_EACH_FORMAT(DEFINE, ...) HLSH_EXPANDED(DEFINE, HLSH_ONLY_FORMAT, __VA_ARGS__)
#else
#define HLSH_EACH_FORMAT(DEFINE, ...)                                                                        \
  DEFINE(f16, __VA_ARGS__) DEFINE(f32, __VA_ARGS__) DEFINE(f64, __VA_ARGS__)
#endif

#define HLSH_WORD(type, value) type##_format::word(value)

#define HLSH_UNARY(type, family, name, function)                                                             \
  extern "C" type __hlsh_##type##_##name(type value) noexcept {                                              \
    return type(family<type##_format>::function(HLSH_WORD(type, value)));                                    \
  }

#define HLSH_BINARY(type, family, name, function)                                                            \
  extern "C" type __hlsh_##type##_##name(type left, type right) noexcept {                                   \
    return type(family<type##_format>::function(HLSH_WORD(type, left), HLSH_WORD(type, right)));             \
  }

#endif
