// Checks for the C++ test programs. Each failure prints its line; `finish` prints the count.

#ifndef CHECK_H
#define CHECK_H

#include <cstdio>
#include <sstream>
#include <type_traits>

static int failures = 0;

#define CHECK(...)                                                                                           \
  if (!(__VA_ARGS__)) {                                                                                      \
    std::printf("line %d: %s\n", __LINE__, #__VA_ARGS__);                                                    \
    failures++;                                                                                              \
  }

#define CHECK_PRINTS(expected, ...)                                                                          \
  {                                                                                                          \
    std::ostringstream stream;                                                                               \
    stream << __VA_ARGS__;                                                                                   \
    if (stream.str() != expected) {                                                                          \
      std::printf("line %d: printed %s, not %s\n", __LINE__, stream.str().c_str(), expected);                \
      failures++;                                                                                            \
    }                                                                                                        \
  }

#define CHECK_TYPE(expression, ...)                                                                          \
  static_assert(std::is_same<decltype(expression), __VA_ARGS__>::value, #expression " is " #__VA_ARGS__)

inline int finish() {
  std::printf("%d failures\n", failures);
  return failures != 0;
}

#endif
