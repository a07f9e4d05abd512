// Dataflow: three processes joined by streams.
#include <hls_stream.h>

static void widen(const unsigned char in[1024], hls::stream<int> &out) {
  for (int i = 0; i < 1024; i++) {
#pragma HLS pipeline
    out.write(in[i] * 5 - 300);
  }
}

static void smooth(hls::stream<int> &in, hls::stream<int> &out) {
  int last = 0, before = 0;
  for (int i = 0; i < 1024; i++) {
#pragma HLS pipeline
    const int next = in.read();
    out.write((next + 2 * last + before) / 4);
    before = last, last = next;
  }
}

static void clip(hls::stream<int> &in, unsigned char out[1024]) {
  for (int i = 0; i < 1024; i++) {
#pragma HLS pipeline
    const int value = in.read();
    out[i] = value < 0 ? 0 : value > 255 ? 255 : value;
  }
}

void top(const unsigned char in[1024], unsigned char out[1024]) {
#pragma HLS dataflow
  hls::stream<int> wide, smoothed;
  widen(in, wide);
  smooth(wide, smoothed);
  clip(smoothed, out);
}
