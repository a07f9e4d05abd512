// The second element of each bare pointer is reached only by a stream's own read or write.
#include "bench.h"
#include <hls_stream.h>

void top(const int *from, int *to, hls::stream<int> &in, hls::stream<int> &out) {
#pragma HLS interface ap_fifo port=from depth=2
#pragma HLS interface ap_fifo port=to depth=2
  out.write(from[0]);
  out.write(from[1]);
  in.read(to[0]);
  in.read(to[1]);
}

int main() {
  int from[2], to[2];
  hls::stream<int> in, out;
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(from);
    for (int i = 0; i < 2; i++) in.write(random_edge());
    top(from, to, in, out);
    for (int i = 0; i < 2; i++) out.read();
  }
}
