// Structs of function pointers of several types, and initial values that are sums of addresses and numbers.

struct operations {
  int (*unary)(int);
  int (*binary)(int, int);
  void (*update)(int *);
};

static int next(int x) { return x + 1; }
static int triple(int x) { return x * 3; }
static int mix(int x, int y) { return x ^ y; }
static int less(int x, int y) { return x - y; }
static void bump(int *x) { *x += 2; }
static void negate(int *x) { *x = -*x; }

static const struct operations kinds[2] = {{next, mix, bump}, {triple, less, negate}};

static int digits[4] = {3, 1, 4, 5};
static int *const views[2] = {digits - 1, digits};
static void *const codes[2] = {(void *)7, (void *)-2};

int top(int x, unsigned char pick) {
  struct operations own = {triple, mix, bump};
  if (pick & 2) own = kinds[1];
  kinds[pick & 1].update(&x);
  own.update(&x);
  const int digit = views[pick & 1][1 + (pick >> 2 & 1)];
  return kinds[pick & 1].unary(x) + own.binary(x, digit) + (int)(long)codes[pick >> 1 & 1];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 16; call++) top(random_edge(), call);
  return 0;
}
#endif
