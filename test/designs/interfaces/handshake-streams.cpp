// ap_hs on an array, and on a stream of structs, whose members each have a handshake.
// ports: x x_ap_vld x_ap_ack out_V_index out_V_index_ap_vld out_V_value_ap_ack
// figures: copy.ii = 1
#include "bench.h"
#include <hls_stream.h>

struct Entry {
  char index;
  int value;
};

void top(const int x[12], hls::stream<Entry> &out) {
#pragma HLS interface ap_hs port=x,out
copy:
  for (int i = 0; i < 12; i++) {
#pragma HLS pipeline
    if (x[i] & 3) out.write({char(i), x[i] - 1});
  }
}

int main() {
  hls::stream<Entry> out;
  int x[12];
  for (int call = 0; call < 6; call++) {
    RANDOMIZE(x);
    top(x, out);
    while (!out.empty()) out.read();
  }
}
