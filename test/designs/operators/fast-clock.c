// At a short period a wide adder is cut at its carries, and a wide multiplexer gets a cycle to itself.
// tcl: set_part xc7k160tfbg484-1
// tcl: create_clock -period 4
// tcl: set_directive_array_partition top in
// tcl: set_directive_interface -mode ap_fifo top out
// tcl: config_schedule -enable_dsp_full_reg
// figures: period <= 3.5

void top(const unsigned long long in[8], int out[16]) {
  for (int i = 0; i < 16; i++) {
#pragma HLS unroll
    unsigned __int128 a = (unsigned __int128)in[i & 7] << 64 | in[(i + 1) & 7];
    unsigned __int128 b = (unsigned __int128)in[(i + 2) & 7] << 64 | in[(i + 3) & 7];
    out[i] = i < 2 ? (int)((i ? a - b : a + b) >> 96) : i < 3 ? (short)a * (short)b : (int)(a >> i);
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 20; call++) {
    unsigned long long in[8];
    int out[16];
    for (int i = 0; i < 8; i++) in[i] = random_edge();
    top(in, out);
  }
  return 0;
}
#endif
