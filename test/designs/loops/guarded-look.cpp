// empty() under a condition that comes late must not see the reads of later iterations.
// figures: words.ii = 1

#include <hls_stream.h>

void top(hls::stream<int> &in, int out[8], int least) {
words:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
    int x = in.read(), state = 2;
    if (x * x * x > least) state = in.empty();
    out[i] = state;
  }
}

#ifndef __SYNTHESIS__
int main() {
  hls::stream<int> in;
  int out[8];
  for (int i = 0; i < 8; i++) in.write(i + 2);
  top(in, out, 10);
}
#endif
