// Partial unrolling with and without its exit test, unrolling of a region, and flattening on request.
// tcl: set_directive_unroll -factor 3 top/uneven
// tcl: set_directive_unroll -factor 4 -skip_exit_check top/trusted
// tcl: set_directive_loop_tripcount -min 4 -max 16 top/trusted
// tcl: set_directive_unroll -region top/outer
// tcl: set_directive_loop_flatten top/columns
// tcl: set_directive_loop_flatten -off top/apart
// tcl: set_directive_pipeline top/apart
// figures: uneven.trips = 6, trusted.trips = 4, outer.trips = 4, outer.latency <= 12
// figures: rows_columns.trips = 12, apart.ii = 1, apart.trips = 4

int top(const int in[16], int out[16], unsigned char count) {
  int sum = 0;
uneven:
  for (int i = 0; i < 16; i++) out[i] = in[i] + i;
trusted:
  for (int i = 0; i < count; i++) sum += in[i];
outer:
  for (int i = 0; i < 4; i++)
    for (int j = 0; j < 4; j++) sum ^= in[4 * j + i] >> j;
rows:
  for (int i = 0; i < 3; i++)
  columns:
    for (int j = 0; j < 4; j++) sum += in[i + j];
  for (int i = 0; i < 2; i++)
  apart:
    for (int j = 0; j < 4; j++) sum -= in[8 * i + j];
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) {
    int in[16], out[16] = {0};
    RANDOMIZE(in);
    top(in, out, 4 + 4 * random_below(4));
  }
  return 0;
}
#endif
