// What the generated expressions call.

#include <string.h>

#ifndef CHECK_WIDTH
#define CHECK_WIDTH(expression, expected) static_assert(decltype(expression)::width == expected, #expression)
#endif

inline double double_of(unsigned long long bits) {
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

inline unsigned long long bits_of_double(double value) {
  unsigned long long bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}
