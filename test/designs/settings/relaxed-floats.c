// Sums of floats become trees where that is allowed. Whole numbers keep the result exact.
// tcl: config_compile -unsafe_math_optimizations -no_signed_zeros
// tcl: set_directive_array_partition top x
// figures: latency <= 14

float top(const float x[8]) {
  float sum = 0;
  for (int i = 0; i < 8; i++) {
#pragma HLS unroll
    sum += x[i];
  }
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 5; call++) {
    float x[8];
    for (int i = 0; i < 8; i++) x[i] = (float)random_below(1000);
    top(x);
  }
  return 0;
}
#endif
