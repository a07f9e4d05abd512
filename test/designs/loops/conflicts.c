// Directives that contradict each other, or stand where they can do nothing, are named.
// tcl: set_directive_pipeline -II 3 top/twice
// tcl: set_directive_loop_tripcount -max 3 top
// tcl: set_directive_function_instantiate top count
// figures: twice.ii = 3
// warning: the later of two wins, and commands come after pragmas: #pragma HLS pipeline at @first
// warning: no loop is left to pipeline: #pragma HLS pipeline at @gone
// warning: it is not on a loop
// warning: 'count' is not an argument
// warning: its function has other loops or calls: rewind on loop 'stuck'

void top(const int in[16], int out[16]) {
twice:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline II=2 // @first
    out[i] = in[i];
  }
  for (int i = 8; i < 10; i++) {
#pragma HLS pipeline // @gone
#pragma HLS unroll
    out[i] = in[i];
  }
stuck:
  for (int i = 10; i < 16; i++) {
#pragma HLS pipeline rewind
    out[i] = in[i];
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 5; call++) {
    int in[16], out[16] = {0};
    RANDOMIZE(in);
    top(in, out);
  }
  return 0;
}
#endif
