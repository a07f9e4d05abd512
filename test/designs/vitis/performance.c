// A target unrolls, pipelines and partitions as far as it needs, and one that ports forbid is reported.
// tool: vitis_hls
// tcl: config_compile -pipeline_loops 0
// figures: sum.ii = 1, sum.trips = 8, rows_columns.ii = 1
// log: The loop 'sum' (@sum) takes 8 cycles, within its target_ti of 8.
// log: takes 32 cycles, within its target_ti of 40.
// warning: The loop 'starved' (@starved) takes 16 cycles, and its target_ti is 4.
// warning: Loop 'starved'
int top(const int words[32]) {
  int copy[32], total = 0;
rows:
  for (int y = 0; y < 4; y++) {
#pragma HLS performance target_ti=400 unit=ns
  columns:
    for (int x = 0; x < 8; x++) copy[8 * y + x] = words[8 * y + x] + y;
  }
sum:
  for (int i = 0; i < 32; i++) { // @sum
#pragma HLS performance target_ti=8
    total ^= copy[i];
  }
starved:
  for (int i = 0; i < 32; i++) { // @starved
#pragma HLS performance target_ti=4
    total ^= words[i] >> 1;
  }
  return total;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int words[32];
  for (int call = 0; call < 2; call++) RANDOMIZE(words), top(words);
  return 0;
}
#endif
