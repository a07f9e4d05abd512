// A product of two 12-bit integers is one DSP and no logic.
// figures: dsp = 1, latency = 0, lut = 0
#include <ap_int.h>

ap_int<24> top(ap_int<12> a, ap_int<12> b) { return a * b; }

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  top(-2048, -2048);
  for (int call = 0; call < 20; call++) top(random_edge(), random_edge());
  return 0;
}
#endif
