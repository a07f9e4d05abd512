// Three reads of one array need two cycles of its two ports. Two banks give four, even of a sliding window.
// tcl: set_directive_array_partition -type cyclic -factor 2 top halves
// tcl: set_directive_array_partition -type cyclic -factor 2 top window
// figures: three.ii = 2, three.depth <= 3, four.ii = 1, sliding.ii = 1
// warning: [SCHED 204-69] Loop 'three' (@three) has II 2, not 1: 'whole' is accessed 3 times
// ports: halves_0_q0 halves_0_q1 halves_1_q0 halves_1_q1

int top(const short whole[32], const short halves[32], const short window[32], int step) {
  int sum = 0;
three:
  for (int i = 2; i < 32; i++) { // @three
#pragma HLS pipeline
    sum += whole[i] + whole[i - 1] + whole[i - 2];
  }
four:
  for (int i = 3; i < 32; i += 4) {
#pragma HLS pipeline
    sum += halves[i] + halves[i - 1] + halves[i - 2] + halves[i - 3];
  }
sliding:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
    const int at = i * (step & 3);
    sum += window[at] - 2 * window[at + 1] + 4 * window[at + 2] - window[at + 3];
  }
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  short whole[32], halves[32], window[32];
  for (int call = 0; call < 4; call++) {
    RANDOMIZE(whole), RANDOMIZE(halves), RANDOMIZE(window);
    top(whole, halves, window, call);
  }
  return 0;
}
#endif
