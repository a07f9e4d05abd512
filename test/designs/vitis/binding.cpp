// bind_op, bind_storage, their defaults, and the older spelling beside them.
// tool: vitis_hls
// tcl: config_op mul -impl fabric
// tcl: config_storage fifo -impl bram
// tcl: set_directive_bind_op -op mul -impl dsp -latency 3 top/products scaled
// figures: dsp = 1, bram = 3, products.ii = 1, products.depth >= 6
// no ports: taps_address1
// log: resource (@old) still works. Its newer spelling is bind_op or bind_storage.
// warning: impl=bram_ecc has no effect here: the memory is built with no error correction
#include <hls_stream.h>

int top(const short taps[8], short gain, short bias) {
#pragma HLS interface mode=ap_memory port=taps storage_type=ram_1p
  const int cycles = 2;
  short first[8], second[8];
#pragma HLS bind_storage variable=first type=ram_s2p impl=bram_ecc latency=cycles
#pragma HLS resource variable=second core=RAM_1P_BRAM // @old
  hls::stream<short, 8> queue;
  for (int i = 0; i < 8; i++) first[i] = taps[i], second[7 - i] = i + bias, queue.write(bias - i);
  int sum = taps[1] + taps[2];
products:
  for (int i = 0; i < 8; i++) {
    const int scaled = first[i] * gain;
    const int other = second[i] * queue.read();
    sum += scaled ^ other;
  }
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  short taps[8];
  for (int call = 0; call < 2; call++) RANDOMIZE(taps), top(taps, random_bits(), random_bits());
  return 0;
}
#endif
