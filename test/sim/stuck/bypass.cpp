// `direct` goes round `delay`, which gives nothing until it has taken all eight words.
#include <hls_stream.h>

static void fan_out(const int in[8], hls::stream<int> &direct, hls::stream<int> &slow) {
  for (int i = 0; i < 8; i++) direct.write(in[i]), slow.write(in[i]);
}

static void delay(hls::stream<int> &slow, hls::stream<int> &late) {
  int kept[8];
  for (int i = 0; i < 8; i++) kept[i] = slow.read();
  for (int i = 0; i < 8; i++) late.write(kept[7 - i]);
}

static void fan_in(hls::stream<int> &direct, hls::stream<int> &late, int out[8]) {
  for (int i = 0; i < 8; i++) {
    int first = late.read();
    out[i] = first - direct.read();
  }
}

void top(const int in[8], int out[8]) {
#pragma HLS dataflow
  hls::stream<int> direct, slow, late;
  fan_out(in, direct, slow);
  delay(slow, late);
  fan_in(direct, late, out);
}

#ifndef __SYNTHESIS__
int main() {
  int in[8] = {3, 1, 4, 1, 5, 9, 2, 6}, out[8];
  top(in, out);
  return 0;
}
#endif
