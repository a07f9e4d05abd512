// A RAM's core decides which ports it has, and so what one cycle can do.
// tcl: set_directive_resource -core RAM_1P top single
// tcl: set_directive_resource -core RAM_S2P_BRAM top simple
// tcl: set_directive_resource -core RAM_2P_BRAM top dual
// tcl: set_directive_resource -core RAM_T2P_BRAM top both
// tcl: set_directive_resource -core ROM_1P top table
// figures: one.ii = 2, simple_reads.ii = 2, simple_mixed.ii = 1, dual_reads.ii = 1, dual_writes.ii = 2
// figures: two_writes.ii = 1
// ports: simple_q0 simple_we1 dual_q0 dual_q1 dual_we1 both_we0 both_we1
// no ports: single_ce1 table_ce1 simple_we0 simple_q1 dual_we0
// warning: 'single' is accessed 2 times
// warning: 'simple' is accessed 2 times
// warning: 'dual' is accessed 2 times
// warning: has 1 port that can read.
// warning: has 2 ports, of which one can write.

#define PIPELINE _Pragma("HLS pipeline")

int top(int single[16], int simple[16], int dual[16], int both[16], const int table[2]) {
  int sum = table[0] + table[1];
one:
  for (int i = 0; i < 8; i++) {
    PIPELINE sum += single[i] ^ single[i + 8];
  }
simple_reads:
  for (int i = 0; i < 8; i++) {
    PIPELINE sum += simple[i] ^ simple[i + 8];
  }
simple_mixed:
  for (int i = 0; i < 8; i++) {
    PIPELINE simple[i] = simple[i + 8] + 1;
  }
dual_reads:
  for (int i = 0; i < 8; i++) {
    PIPELINE sum += dual[i] ^ dual[i + 8];
  }
dual_writes:
  for (int i = 0; i < 8; i++) {
    PIPELINE dual[i] = dual[i + 8] = sum + i;
  }
two_writes:
  for (int i = 0; i < 8; i++) {
    PIPELINE both[i] = both[i + 8] = sum - i;
  }
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int data[5][16];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(data);
    top(data[0], data[1], data[2], data[3], data[4]);
  }
  return 0;
}
#endif
