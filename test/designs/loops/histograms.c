// Reads at addresses that come from data take the latest writes by a bypass, with no directive.
// figures: runs.ii = 1, counts.ii <= 2
void top(const unsigned char in[40], int by_runs[4], int by_counts[4]) {
  int run = by_runs[in[0] & 3], old = in[0] & 3;
runs:
  for (int i = 0; i < 40; i++) {
#pragma HLS pipeline
    const int value = in[i] & 3;
    if (value == old) run++;
    else by_runs[old] = run, run = by_runs[value] + 1;
    old = value;
  }
  by_runs[old] = run;
counts:
  for (int i = 0; i < 40; i++) {
#pragma HLS pipeline
    if (in[i] & 12) by_counts[in[i] >> 6] += in[i];
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  unsigned char in[40];
  int by_runs[4] = {0}, by_counts[4] = {0};
  for (int call = 0; call < 6; call++) {
    RANDOMIZE(in);
    top(in, by_runs, by_counts);
  }
  return 0;
}
#endif
