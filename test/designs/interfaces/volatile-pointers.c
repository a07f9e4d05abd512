// Every access through a volatile pointer is a transfer. Through a plain one, only one each way is.
// ports: samples_dout sums_ap_vld sums_ap_ack plain_dout
// figures: latency >= 3
#include "bench.h"

void top(volatile int *samples, volatile int *sums, int *plain) {
#pragma HLS interface ap_fifo depth=4 port=samples,plain
#pragma HLS interface ap_hs port=sums
  int sum = *plain + *plain;
  for (int pair = 0; pair < 2; pair++) {
#pragma HLS unroll
    sum += *samples;
    sum += *samples;
    *sums = sum;
  }
}

int main(void) {
  int sums;
  for (int call = 0; call < 10; call++) {
    int sample = random_edge(), plain = random_edge();
    top(&sample, &sums, &plain);
  }
}
