// Arrays stream by default where asked, so that a consumer starts with its producer; -off keeps a buffer.
// A stable input needs no channel of its own, and a returned value crosses the region.
// tcl: config_dataflow -default_channel fifo -fifo_depth 3 -scalar_fifo_depth 4 -start_fifo_depth 9
// tcl: set_directive_stream -off -depth 3 top kept
// tcl: set_directive_stable top gain
// figures: interval <= 20, latency <= 42
// log: 'passed'
// no modules: top_entry

int top(const int in[16], int out[16], int gain) {
#pragma HLS dataflow disable_start_propagation
  int passed[16], kept[16], sum = 0;
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    passed[i] = in[i] + 1;
  }
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    kept[i] = passed[i] ^ gain;
  }
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    sum += out[i] = kept[15 - i];
  }
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) {
    int in[16], out[16] = {0};
    RANDOMIZE(in);
    top(in, out, 5);
  }
  return 0;
}
#endif
