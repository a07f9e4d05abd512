// At the default modes a fixed-point multiply-add is what it is on integers: one DSP and no logic.
// figures: dsp = 1, latency = 0, lut = 0
#include <ap_fixed.h>

typedef ap_fixed<16, 6> sample;

sample top(sample a, sample b, sample c) { return a * b + c; }

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  sample values[3];
  for (int call = 0; call < 20; call++) {
    for (sample &value : values) value.range() = random_edge();
    top(values[0], values[1], values[2]);
  }
  return 0;
}
#endif
