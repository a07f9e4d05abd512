// Calls and loops run side by side on ping-pong buffers, and a scalar follows its call down the chain.
// In sequence the three take 102 cycles a call.
// tcl: set_directive_dataflow top
// figures: interval <= 35, latency <= 102
// modules: mirror Loop_scale_proc top_entry
// log: with the processes top_entry, mirror, Loop_scale_proc, Loop_difference_proc

static void mirror(const int in[16], int out[16]) {
  for (int i = 0; i < 16; i++) out[15 - i] = in[i];
}

void top(const int in[16], int out[16], int gain) {
  int mirrored[16];
  static int scaled[16];
  mirror(in, mirrored);
scale:
  for (int i = 0; i < 16; i++) scaled[i] = mirrored[i ^ 3] + gain;
difference:
  for (int i = 0; i < 16; i++) out[i] = scaled[i] - scaled[(i + 5) & 15];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) {
    int in[16], out[16] = {0};
    RANDOMIZE(in);
    top(in, out, random_below(16));
  }
  return 0;
}
#endif
