// A read of an hls::burst_maxi sees an earlier write that was answered: in a pipeline, across processes, and across
// the iterations of a dataflow loop. A loop that is said to be independent still overlaps.
// tool: vitis_hls
// tcl: create_clock -period 15
// cosim: waits
// figures: apart.ii = 1
// warning: Loop 'chase'
// warning: an iteration may read a word of 'data'
// warning: 'data' (@top) has several processes at one end
#include <hls_burst_maxi.h>

static void load(hls::burst_maxi<unsigned> data, int at, unsigned tile[8]) {
  data.read_request(at, 8);
  for (int i = 0; i < 8; i++) tile[i] = data.read();
}

static void store(hls::burst_maxi<unsigned> data, int at, const unsigned tile[8]) {
  data.write_request(at, 8);
  for (int i = 0; i < 8; i++) data.write(tile[7 - i] + 1);
  data.write_response();
}

static void exchange(hls::burst_maxi<unsigned> data, const unsigned given[8], unsigned taken[8]) {
#pragma HLS dataflow
  store(data, 40, given);
  load(data, 38, taken);
}

void top(hls::burst_maxi<unsigned> data, const unsigned given[8], unsigned taken[8]) { // @top
#pragma HLS interface mode=m_axi port=data depth=64
chase:
  for (int i = 0; i < 8; i++) {
    data.read_request(i, 1);
    const unsigned word = data.read();
    data.write_request(i + 1, 1);
    data.write(word + 1);
    data.write_response();
  }
  for (int at = 8; at < 32; at += 8) {
#pragma HLS dataflow
    unsigned tile[8];
    load(data, at, tile);
    store(data, at + 8, tile);
  }
  exchange(data, given, taken);
apart:
  for (int i = 48; i < 64; i++) {
#pragma HLS dependence variable=data type=inter false
    data.read_request(i, 1);
    const unsigned word = data.read();
    data.write_request(i, 1);
    data.write(~word);
    data.write_response();
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  unsigned data[64], given[8], taken[8];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(data), RANDOMIZE(given);
    top(data, given, taken);
  }
}
#endif
