// The iterations of a dataflow loop overlap. One after the other they would take over 400 cycles.
// figures: rows.trips = 8, latency <= 175
// modules: dataflow_in_loop_rows

static void load(const int *in, int row[8]) {
  for (int i = 0; i < 8; i++) row[i] = in[i];
}
static void turn(const int row[8], int turned[8], int by) {
  for (int i = 0; i < 8; i++) turned[i] = row[(i + by) & 7];
}
static void store(const int turned[8], int *out) {
  for (int i = 0; i < 8; i++) out[i] = turned[i];
}

void top(const int in[64], int out[64]) {
rows:
  for (int r = 0; r < 8; r++) {
#pragma HLS dataflow
    int row[8], turned[8];
    load(in + 8 * r, row);
    turn(row, turned, r);
    store(turned, out + 8 * r);
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 3; call++) {
    int in[64], out[64] = {0};
    RANDOMIZE(in);
    top(in, out);
  }
  return 0;
}
#endif
