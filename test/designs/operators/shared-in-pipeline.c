// A limit on units holds inside a pipeline too, at the price of its interval.
// figures: items.ii = 3, dsp = 1
// warning: has II 3, not 1
// modules: weigh

static int weigh(short a, short b) { return a * b; }

void top(const int in[16], int out[16]) {
#pragma HLS allocation instances=weigh limit=1 function
items:
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    int x = in[i];
    out[i] = weigh(x, x >> 16) ^ weigh(x >> 3, x >> 7) ^ weigh(x >> 5, x >> 9);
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
