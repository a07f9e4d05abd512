// error: A variable argument list (@start) cannot be hardware.
#include <stdarg.h>

static int second(int count, ...) {
  va_list values;
  va_start(values, count); // @start
  return va_arg(values, int);
}

int top(int x) { return second(1, x); }
