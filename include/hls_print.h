// hls::print: a line of text with at most one number. Unlike printf it survives synthesis, and a Verilog
// simulation prints it too.

#ifndef HLSH_HLS_PRINT_H
#define HLSH_HLS_PRINT_H

#include "hlsh/config.h"

#include <cstdio>
#include <type_traits>

#ifdef __SYNTHESIS__
extern "C" {
void __hlsh_print(const char *format) noexcept;
void __hlsh_print_integer(const char *format, int value) noexcept;
void __hlsh_print_real(const char *format, double value) noexcept;
}
#endif

namespace hls {

#ifdef __SYNTHESIS__
HLSH_INLINE void print(const char *format) { __hlsh_print(format); }
#else
inline void print(const char *format) { std::fputs("HLS_PRINT: ", stdout), std::printf(format, 0); }
#endif

template <class Value> HLSH_INLINE void print(const char *format, const Value &value) {
  constexpr bool is_real = std::is_floating_point<Value>::value;
  const auto number = static_cast<typename std::conditional<is_real, double, int>::type>(value);
#ifdef __SYNTHESIS__
  is_real ? __hlsh_print_real(format, number) : __hlsh_print_integer(format, number);
#else
  std::fputs("HLS_PRINT: ", stdout), std::printf(format, number);
#endif
}

} // namespace hls

#endif
