// A pipelined function passes a word a cycle, and its results leave their registers after ap_done.
// figures: interval = 1
#include "bench.h"
#include <hls_stream.h>

void top(hls::stream<int> &in, int *square) {
#pragma HLS interface axis port=in,square
#pragma HLS pipeline
  const int word = in.read();
  if (word & 6) *square = word * word;
}

int main() {
  hls::stream<int> in;
  int square = 0;
  for (int call = 0; call < 50; call++) {
    in.write(random_edge());
    top(in, &square);
  }
}
