// Every FIFO core keeps order as it fills, drains and runs nearly empty. A deep FIFO is block RAM unasked.
// modules: top_fifo_w16_d5 top_fifo_w16_d5_shift top_fifo_w16_d5_block top_fifo_w16_d200_block
// figures: bram = 2

#include <hls_stream.h>

static short pass(hls::stream<short> &queue, const short in[24], unsigned pushes) {
#pragma HLS inline
  short sum = 0;
  int held = 0;
  for (int i = 0; i < 24; i++) {
#pragma HLS pipeline II=2
    const bool pops = held > 0 && (i >= 19 || pushes >> i % 7 & 1);
    if (pops) sum = 3 * sum + queue.read();
    const bool adds = i < 19 && held < 5 && pushes >> i & 1;
    if (adds) queue.write(in[i]);
    held += adds - pops;
  }
  return sum;
}

int top(const short in[24], unsigned pushes) {
  hls::stream<short, 5> any, luts, shifts, block;
  hls::stream<short, 200> deep;
#pragma HLS resource variable=any core=FIFO
#pragma HLS resource variable=luts core=FIFO_LUTRAM
#pragma HLS resource variable=shifts core=FIFO_SRL
#pragma HLS resource variable=block core=FIFO_BRAM
  return pass(any, in, pushes) + pass(luts, in, ~pushes) + pass(shifts, in, pushes) + pass(block, in, pushes) +
         pass(deep, in, ~pushes);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  short in[24];
  for (int call = 0; call < 12; call++) {
    RANDOMIZE(in);
    top(in, random_bits() | random_bits() << 9);
  }
  return 0;
}
#endif
