// The types of ap_cint.h are promoted as C's own are, and their ports are as narrow as they.
// figures: dsp = 1
#include <ap_cint.h>

typedef struct {
  uint5 count;
  int11 level;
} reading;

int33 top(reading in, uint11 scale, uint70 *bits, int3 steps[4]) {
  static uint9 total;
  total += in.count;
  for (uint3 i = 0; i < 4; i++) steps[i] = steps[i] - (in.level >> i);
  *bits = apint_set_range(*bits, 66, 58, total) ^ apint_concatenate(in.count, scale);
  return in.level * scale + apint_get_range(*bits, 68, 60) - apint_xor_reduce(scale);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  uint70 bits = 1;
  int3 steps[4] = {0, 1, -2, 3};
  for (int call = 0; call < 12; call++) {
    reading in = {random_edge(), random_edge()};
    top(in, random_edge(), &bits, steps);
  }
  return 0;
}
#endif
