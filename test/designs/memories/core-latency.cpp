// A RAM with a latency deepens a pipeline by its extra cycles, inside the design and at a port.
// tcl: set_directive_resource -core RAM_1P -latency 3 top outside
// tcl: config_core RAM_2P_LUTRAM -latency 2
// figures: port.ii = 1, port.depth = 4, inner.ii = 1, inner.depth = 7

#include <hls_stream.h>

void top(const short outside[16], hls::stream<short> &out) {
  short inside[16];
#pragma HLS resource variable=inside core=RAM_1P_BRAM latency=4
  static unsigned char order[16] = {3, 1, 4, 1, 5, 9, 2, 6};
#pragma HLS resource variable=order core=RAM_2P_LUTRAM
port:
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    inside[i] = outside[15 - i];
  }
inner:
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    out.write(inside[order[i]]);
  }
  order[outside[0] & 15] = inside[7] & 15;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  short outside[16];
  hls::stream<short> out;
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(outside);
    top(outside, out);
    while (!out.empty()) out.read();
  }
  return 0;
}
#endif
