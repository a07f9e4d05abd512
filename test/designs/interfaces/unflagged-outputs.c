// An output with no valid signal keeps its word, and one with ap_ack holds the call until it is taken.
// ports: low high high_ap_ack
// no ports: low_ap_vld high_ap_vld
// cosim: turns
#include "bench.h"

void top(const int x[6], int *low, int *high) {
#pragma HLS interface ap_none port=low
#pragma HLS interface ap_ack port=high
  if (x[0] & 1) *low = x[0];
  int most = x[0];
  for (int i = 1; i < 6; i++) most = x[i] > most ? x[i] : most;
  *high = most;
}

int main(void) {
  int x[6], low = 0, high = 0;
  for (int call = 0; call < 12; call++) {
    RANDOMIZE(x);
    top(x, &low, &high);
  }
}
