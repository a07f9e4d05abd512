// A long inner loop is pipelined; a short one is unrolled in the pipeline of its parent; -off opts out.
// tcl: config_compile -pipeline_loops 4
// tcl: set_directive_pipeline -off top/left
// figures: long_one.ii = 1, parent.ii = 1, parent.trips = 8, left.latency = 32
// log: Unrolling the loop (@short) completely

int top(const int in[16], int out[16]) {
  int sum = 0;
long_one:
  for (int i = 0; i < 16; i++) out[i] = in[i] + 1;
parent:
  for (int i = 0; i < 8; i++)
    for (int j = 0; j < 2; j++) sum += in[2 * i + j]; // @short
left:
  for (int i = 0; i < 16; i++) sum ^= in[i];
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 5; call++) {
    int in[16], out[16] = {0};
    RANDOMIZE(in);
    top(in, out);
  }
  return 0;
}
#endif
