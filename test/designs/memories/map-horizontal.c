// Arrays of 10 and 15 words share a RAM of 25, in the order of the commands. An offset leaves a gap.
// tcl: set_directive_array_map -instance both top a
// tcl: set_directive_array_map -instance both top b
// tcl: set_directive_resource -core RAM_2P_BRAM top b
// log: Mapping the array 'b' into 'both' at words 10 to 24.
// log: Mapping the array 'squares' into 'tables' at words 100 to 179.
// modules: top_both_ram top_tables_ram
// no modules: top_a_ram top_b_ram top_squares_ram
// figures: bram = 2, copy.ii = 1

static short counts[70] = {9, 8, 7};

static int square(int n) {
#pragma HLS inline off
  static short squares[80] = {1, 2, 3, [79] = -5};
#pragma HLS array_map variable=squares instance=tables offset=100
  return squares[n] += n * n;
}

int top(const int in[15], int at) {
#pragma HLS array_map variable=counts instance=tables offset=0
  static int b[15];
  static signed char a[10] = {-1, -2, -3};
copy:
  for (int i = 0; i < 10; i++) {
#pragma HLS pipeline
    b[i + 5] = a[i] + in[i];
  }
  a[at % 10] = in[14];
  return b[at % 15] + square(79 - at) + square(at) + counts[at]++;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int in[15];
  for (int call = 0; call < 6; call++) {
    RANDOMIZE(in);
    top(in, call % 3 * 31);
  }
  return 0;
}
#endif
