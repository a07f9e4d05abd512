// Arrays of different lengths lie side by side in one block RAM, and so do the banks of a partitioned one.
// modules: top_pairs_ram top_evens_ram
// no modules: top_low_ram top_high_ram top_split_0_ram
// figures: bram = 1, fill.ii = 1, use.ii = 1

int top(const int in[100]) {
  short low[100];
  signed char high[40], split[20], other[10];
#pragma HLS array_map variable=low instance=pairs vertical
#pragma HLS array_map variable=high instance=pairs vertical
#pragma HLS resource variable=low core=RAM_1P
#pragma HLS array_partition variable=split cyclic factor=2
#pragma HLS array_map variable=split[0] instance=evens vertical
#pragma HLS array_map variable=other instance=evens vertical
  int sum = 0;
fill:
  for (int i = 0; i < 100; i++) {
#pragma HLS pipeline
    low[i] = in[i];
    if (i < 40) high[i] = in[i] >> 16;
  }
  for (int i = 0; i < 20; i++) split[i] = other[i / 2] = in[i] >> 3;
use:
  for (int i = 0; i < 40; i++) {
#pragma HLS pipeline
    sum += low[i] - high[i];
  }
  return sum + low[in[0] & 63] + split[in[1] & 15] + other[in[2] & 7];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int in[100];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(in);
    top(in);
  }
  return 0;
}
#endif
