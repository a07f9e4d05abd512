// A minimum pads a function, an iteration or a block; a maximum that is out of reach is explained.
// tcl: set_directive_latency -min 120 top
// tcl: set_directive_latency -min 5 -max 5 top/padded
// figures: latency = 120, best latency = 120, padded.latency = 40
// warning: The latency is 16 cycles, and not the 4 at most of #pragma HLS latency at @tight
// log: 16 cycles: loop 'slow'

void top(const int in[16], int out[16]) {
padded:
  for (int i = 0; i < 8; i++) out[i] = in[i];
  {
#pragma HLS latency max=4 // @tight
  slow:
    for (int i = 8; i < 16; i++) out[i] = ~in[i];
  }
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
