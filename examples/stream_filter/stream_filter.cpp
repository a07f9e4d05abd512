// A FIR filter between two AXI4-Streams, at one sample a cycle. Its taps are registers on AXI4-Lite. With
// automatic restart it takes one packet after another.

#include "stream_filter.h"

void stream_filter(hls::stream<Sample> &input, hls::stream<Sample> &output, const signed char taps[TAPS]) {
#pragma HLS interface axis port=input name=s_axis
#pragma HLS interface axis port=output name=m_axis
#pragma HLS interface s_axilite port=taps bundle=control
#pragma HLS interface s_axilite port=return bundle=control
#pragma HLS array_partition variable=taps complete
  ap_int<16> window[TAPS] = {};
  Sample sample;
samples:
  do {
#pragma HLS pipeline
#pragma HLS loop_tripcount max=256
    sample = input.read();
    ap_int<27> sum = 0;
    for (int tap = TAPS - 1; tap >= 0; tap--) {
      window[tap] = tap > 0 ? window[tap - 1] : sample.data;
      sum += window[tap] * taps[tap];
    }
    output.write({sum >> 8, sample.last});
  } while (!sample.last);
}
