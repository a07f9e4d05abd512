// Streams split and join, an unrolled loop gives a row of processes, a region inside is taken in, a
// static stays with its process, and a sum that is known only at the end does not hold up the stream.
// figures: interval <= 30, latency <= 40
// modules: worker worker_1 split gather
// no modules: workers

#include <hls_stream.h>

static void split(hls::stream<int> &in, hls::stream<int> lanes[2], int &sum) {
  sum = 0;
  for (int i = 0; i < 24; i++) {
#pragma HLS pipeline
    int value = in.read();
    lanes[i & 1].write(value);
    sum += value;
  }
}

static void worker(hls::stream<int> &in, hls::stream<int> &out, int lane) {
  for (int i = 0; i < 12; i++) {
#pragma HLS pipeline II=2
    out.write(in.read() >> lane);
  }
}

static void workers(hls::stream<int> in[2], hls::stream<int> out[2]) {
#pragma HLS dataflow
  for (int lane = 0; lane < 2; lane++) {
#pragma HLS unroll
    worker(in[lane], out[lane], lane);
  }
}

static void gather(hls::stream<int> lanes[2], hls::stream<int> &out, int sum, int *total) {
  static int last;
  for (int i = 0; i < 24; i++) {
#pragma HLS pipeline
    out.write(last ^= lanes[i & 1].read());
  }
  *total = sum + last;
}

void top(hls::stream<int> &in, hls::stream<int> &out, int *total) {
#pragma HLS dataflow
  hls::stream<int> given[2], done[2];
  int sum;
  split(in, given, sum);
  workers(given, done);
  gather(done, out, sum, total);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) {
    hls::stream<int> in, out;
    for (int i = 0; i < 24; i++) in.write((int)random_bits());
    int total;
    top(in, out, &total);
    while (!out.empty()) out.read();
  }
  return 0;
}
#endif
