// A pipeline with no interval of its own takes that of the function in it, and shares multipliers by it.
// figures: interval = 4, dsp = 4
// log: The target II of function 'top'
template <int Reuse> int dot(const short a[16], const short b[16]) {
#pragma HLS PIPELINE II=Reuse
#pragma HLS ALLOCATION operation instances=mul limit=16/Reuse
  int sum = 0;
  for (int i = 0; i < 16; i++) sum += a[i] * b[i];
  return sum;
}

int top(const short a[16], const short b[16]) {
#pragma HLS ARRAY_PARTITION variable=a complete
#pragma HLS ARRAY_PARTITION variable=b complete
#pragma HLS PIPELINE
  return dot<4>(a, b) / 2;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  short a[16], b[16];
  for (int call = 0; call < 10; call++) {
    RANDOMIZE(a), RANDOMIZE(b);
    top(a, b);
  }
  return 0;
}
#endif
