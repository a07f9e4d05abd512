// `inline recursive` spares its own function, and a pipelined one below it.
// tool: vitis_hls
// modules: top_layer top_weigh
// no modules: top_gather
// log: Keeping function 'weigh' (@weigh) whole
#include <hls_stream.h>

static void gather(hls::stream<short> &in, short row[4]) {
  for (int i = 0; i < 4; i++) row[i] = in.read();
}

static int weigh(const short row[4]) { // @weigh
#pragma HLS pipeline
  int sum = 0;
  for (int i = 0; i < 4; i++) sum += row[i] << i;
  return sum;
}

static void layer(hls::stream<short> &in, hls::stream<int> &out) {
#pragma HLS inline recursive
  short row[4];
#pragma HLS array_partition variable=row complete
  gather(in, row);
  out.write(weigh(row));
}

void top(hls::stream<short> &in, hls::stream<int> &out) {
#pragma HLS dataflow
  layer(in, out);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  hls::stream<short> in;
  hls::stream<int> out;
  for (int call = 0; call < 4; call++) {
    for (int i = 0; i < 4; i++) in.write(random_edge());
    top(in, out);
    out.read();
  }
}
#endif
