// A register on an input and one on an output each take a cycle, and a pipeline keeps its rate.
// ports: sample mixed mixed_ap_vld
// no ports: x y
// figures: latency = 2, interval = 1
#include "bench.h"

short top(short x, short other, short *y) {
#pragma HLS pipeline
#pragma HLS interface ap_none register port=x name=sample
#pragma HLS interface ap_vld register port=y name=mixed
#pragma HLS interface ap_ctrl_hs register port=return
  *y = x + other;
  return x ^ other;
}

int main(void) {
  short y;
  for (int call = 0; call < 30; call++) top(random_edge(), random_edge(), &y);
}
