// An accelerator for a Zynq. The processor sets its registers over AXI4-Lite, and it fetches and stores
// its own data through two AXI4 masters, at one element a cycle.

#include "scale_add.h"

#include <limits.h>

int scale_add(const int *x, int *y, short gain, int count) {
#pragma HLS interface m_axi port=x offset=slave bundle=source depth=1000
#pragma HLS interface m_axi port=y offset=slave bundle=target depth=1000
#pragma HLS interface s_axilite port=x bundle=control
#pragma HLS interface s_axilite port=y bundle=control
#pragma HLS interface s_axilite port=gain bundle=control
#pragma HLS interface s_axilite port=count bundle=control
#pragma HLS interface s_axilite port=return bundle=control
  int largest = INT_MIN;
elements:
  for (int i = 0; i < count; i++) {
#pragma HLS pipeline
#pragma HLS loop_tripcount max=1000
    const int sum = gain * x[i] + y[i];
    y[i] = sum;
    largest = sum > largest ? sum : largest;
  }
  return largest;
}
