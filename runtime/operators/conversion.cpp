// Conversions among the formats, and to and from integers. C leaves undefined a conversion to an integer
// that does not fit; these give what an x86-64 host does, so that co-simulation agrees with it.

#include "operator.h"

typedef int i32;
typedef unsigned u32;
typedef long long i64;
typedef unsigned long long u64;

#define HLSH_FROM_INTEGER(type, source, width, is_signed)                                                    \
  extern "C" type __hlsh_##type##_from_##source(source value) noexcept {                                     \
    return type(type##_format::from_fixed<width, is_signed, 0>(hlsh::integer<width, is_signed>(value)));     \
  }
HLSH_EACH_FORMAT(HLSH_FROM_INTEGER, i32, 32, true)
HLSH_EACH_FORMAT(HLSH_FROM_INTEGER, u32, 32, false)
HLSH_EACH_FORMAT(HLSH_FROM_INTEGER, i64, 64, true)
HLSH_EACH_FORMAT(HLSH_FROM_INTEGER, u64, 64, false)

namespace {

/// A magnitude of two to the `Limit` or more gives only the top bit of `Limit + 1`, as far as `Width` holds
/// it.
template <class Format, int Width, int Limit>
HLSH_INLINE hlsh::natural<Width> cut(typename Format::word value) {
  typedef hlsh::natural<Width> result;
  const bool too_large =
      Format::field(value) >= hlsh::smaller(Format::bias + Limit, Format::special_exponent);
  const result fitting = Format::template to_integer<Width, false>(value);
  return HLSH_SELECT(too_large, result(1ull << hlsh::smaller(Limit, 63)), fitting);
}

} // namespace

#define HLSH_TO_INTEGER(type, target, width, limit)                                                          \
  extern "C" target __hlsh_##type##_to_##target(type value) noexcept {                                       \
    return target(cut<type##_format, width, limit>(HLSH_WORD(type, value)));                                 \
  }
HLSH_EACH_FORMAT(HLSH_TO_INTEGER, i32, 32, 31)
HLSH_EACH_FORMAT(HLSH_TO_INTEGER, u32, 32, 63)
HLSH_EACH_FORMAT(HLSH_TO_INTEGER, i64, 64, 63)
HLSH_EACH_FORMAT(HLSH_TO_INTEGER, u64, 64, 64)

#define HLSH_CONVERT(type, target)                                                                           \
  extern "C" target __hlsh_##type##_to_##target(type value) noexcept {                                       \
    return target(target##_format::from_format<type##_format>(HLSH_WORD(type, value)));                      \
  }
HLSH_CONVERT(f16, f32)
HLSH_CONVERT(f16, f64)
HLSH_CONVERT(f32, f16)
HLSH_CONVERT(f32, f64)
HLSH_CONVERT(f64, f16)
HLSH_CONVERT(f64, f32)
