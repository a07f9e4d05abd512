// A function with pragmas can still be evaluated by the C++ compiler, and keeps them where it is hardware.
// figures: sum.ii = 1

template <class T> constexpr T magnitude(T x) {
#pragma HLS inline
  return x < 0 ? -x : x;
}

constexpr int triangle(int n) {
  int total = 0;
  for (int i = 1; i <= n; i++) {
#pragma HLS pipeline
    total += i;
  }
  return total;
}

static_assert(magnitude(-3) == 3, "");

int top(const short words[triangle(3)], unsigned char n) {
  int total = triangle(n & 7);
sum:
  for (int i = 0; i < triangle(3); i++) {
#pragma HLS pipeline
    total += magnitude(words[i]);
  }
  return total;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) {
    short words[6];
    RANDOMIZE(words);
    top(words, call);
  }
  return 0;
}
#endif
