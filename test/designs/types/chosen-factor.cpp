// A factor that is one of two powers of two, of either sign, is a choice between shifts.
// figures: dsp = 0, latency = 0
#include <ap_fixed.h>

typedef ap_fixed<18, 3> real;

real top(real x, real y, unsigned char *count) {
  const int sign = y < 0 ? -1 : 1;
  const unsigned char step = x < y ? 128 : 2;
  *count = (x.range(17, 10).to_uint() * step >> 3) + step * 77;
  return x - y * sign * real(0.25) + sign * real(0.3);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  unsigned char count;
  real x, y;
  for (int call = 0; call < 20; call++) {
    x.range() = random_edge(), y.range() = random_bits();
    top(x, y, &count);
  }
  return 0;
}
#endif
