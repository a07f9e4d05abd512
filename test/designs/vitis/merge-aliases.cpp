// Loops that use one buffer through two ports do not merge.
// tool: vitis_hls
// tcl: create_clock -period 12
// cosim: waits
// warning: Cannot merge loop 'sum' (@sum) into loop 'fill' (@fill): the second might use 'ahead'

int top(int *behind, int *ahead, int seed) {
#pragma HLS interface mode=m_axi port=behind depth=7 bundle=left
#pragma HLS interface mode=m_axi port=ahead depth=6 bundle=right
#pragma HLS alias ports=behind,ahead distance=1
#pragma HLS loop_merge
  int total = 0;
fill:
  for (int i = 0; i < 7; i++) behind[i] = seed + i; // @fill
sum:
  for (int i = 0; i < 6; i++) total = total * 3 + ahead[i]; // @sum
  return total;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  int shared[7];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(shared);
    top(shared, shared + 1, call);
  }
  return 0;
}
#endif
