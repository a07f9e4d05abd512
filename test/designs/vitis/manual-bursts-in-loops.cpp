// Requests of an hls::burst_maxi that are made in loops, as many of them at a time as may be outstanding.
// tool: vitis_hls
// tcl: create_clock -period 15
// cosim: waits
#include <hls_burst_maxi.h>

void top(hls::burst_maxi<int> from, hls::burst_maxi<int> to) {
#pragma HLS interface mode=m_axi port=from depth=200 max_read_burst_length=2 num_read_outstanding=16
#pragma HLS interface mode=m_axi port=to depth=200
  for (int row = 0; row < 16; row++) from.read_request(10 * row, 8);
  for (int row = 0; row < 16; row++) to.write_request(12 * row, 8);
  for (int i = 0; i < 16 * 8; i++) to.write(from.read() ^ i);
  for (int row = 0; row < 16; row++) to.write_response();
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  int from[200], to[200];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(from), RANDOMIZE(to);
    top(from, to);
  }
}
#endif
