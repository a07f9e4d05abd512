// Reshaped ports are wider and shallower, also where the elements do not fill the last word.
// tcl: set_directive_array_reshape -type block -factor 4 top bytes
// tcl: set_directive_array_reshape -type complete -dim 0 top cube
// tcl: set_directive_array_reshape -type cyclic -factor 2 -dim 2 top rows
// tcl: set_directive_array_reshape -type cyclic -factor 4 top result
// figures: bytes_q0.bits = 32, bytes_address0.bits = 3, cube.bits = 128, rows_q0.bits = 32
// figures: result_d0.bits = 64, words.ii = 1, words.trips = 4
// no ports: result_q0 result_address1

void top(char bytes[17], const char cube[4][2][2], short rows[3][5], short result[16], int at) {
  bytes[at] += bytes[16 - at];
  rows[at % 3][at % 5] = rows[2][4] + 1;
words:
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
#pragma HLS unroll factor=4
    result[i] = cube[i / 4][i / 2 % 2][i % 2] * 3;
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  char bytes[17], cube[4][2][2];
  short rows[3][5], result[16];
  for (int call = 0; call < 17; call++) {
    RANDOMIZE(bytes), RANDOMIZE(cube), RANDOMIZE(rows);
    top(bytes, cube, rows, result, call);
  }
  return 0;
}
#endif
