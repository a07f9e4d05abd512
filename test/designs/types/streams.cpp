// Streams of numbers and structs at the top, in arrays, through a sub-module and inside the design.
// tcl: set_directive_pipeline top/samples
// figures: samples.ii = 1
// ports: in_V_V_dout in_V_V_empty_n in_V_V_read lanes_0_V_V_din lanes_1_V_V_full_n
#include <ap_fixed.h>
#include <hls_stream.h>

struct event {
  ap_uint<3> lane;
  ap_fixed<12, 4> level;
  bool last;
};

static void summarize(hls::stream<short> &peaks, hls::stream<event> &events) {
  for (int i = 0; i < 2; i++) {
    const short peak = peaks.read();
    events << event{peak, ap_fixed<16, 16>(peak) / 8, i == 1};
  }
}

int top(hls::stream<ap_int<10>> &in, hls::stream<ap_uint<9>> lanes[2], hls::stream<event> &events) {
  hls::stream<short, 4> peaks("peaks");
  short low = 0, high = 0;
samples:
  for (int i = 0; i < 8; i++) {
    ap_int<10> sample;
    in >> sample;
    lanes[sample < 0].write(sample);
    if (sample < low) low = sample;
    if (sample > high) high = sample;
  }
  peaks.write(low);
  const bool written = peaks.write_nb(high);
  summarize(peaks, events);
  short extra = 7;
  return written + 2 * peaks.read_nb(extra) + 4 * peaks.empty() + 8 * extra;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  hls::stream<ap_int<10>> in;
  hls::stream<ap_uint<9>> lanes[2];
  hls::stream<event> events;
  for (int call = 0; call < 4; call++) {
    for (int i = 0; i < 8; i++) in.write(random_bits());
    top(in, lanes, events);
    for (auto &lane : lanes)
      while (!lane.empty()) lane.read();
    while (!events.read().last) continue;
  }
  return 0;
}
#endif
