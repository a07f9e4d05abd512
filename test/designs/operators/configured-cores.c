// config_core sets a core's latency wherever it is used, and a float multiplier can do without DSPs.
// tcl: config_core DSP48 -latency 4
// tcl: config_core FAddSub -latency 9
// tcl: set_directive_resource -core FMul_nodsp top product
// figures: dsp = 1, latency >= 12
// modules: top_mul_16_16_unit1

int top(short a, short b, float x, float y) {
  float product = x * y;
  return (int)(product + x) ^ a * b;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 10; call++) {
    top((short)random_bits(), (short)random_bits(), (float)random_below(1000), (float)random_below(100));
  }
  return 0;
}
#endif
