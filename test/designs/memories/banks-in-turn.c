// A loop that updates one element an iteration keeps its rate when the array is split, though its addresses
// are then no longer linear. A real dependence is still seen.
// figures: update.ii = 1, carry.ii >= 2
// warning: Loop 'carry' (@carry) has II

int top(int value, int at) {
  static int halves[32], thirds[30], wide[32];
#pragma HLS array_partition variable=halves cyclic factor=2
#pragma HLS array_partition variable=thirds cyclic factor=3
#pragma HLS array_reshape variable=wide cyclic factor=4
update:
  for (int i = 0; i < 30; i++) {
#pragma HLS pipeline
    halves[i + 1] += value ^ i;
    thirds[i] += value + i;
    wide[i] -= value | i;
  }
carry:
  for (int i = 1; i < 30; i++) { // @carry
#pragma HLS pipeline
    wide[i] = (wide[i - 1] ^ wide[i]) * value;
  }
  return halves[at] + thirds[at] + wide[at];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) {
    top(random_below(100000), random_below(30));
  }
  return 0;
}
#endif
