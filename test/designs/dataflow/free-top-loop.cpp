// A top function with no handshake runs freely, but a dataflow loop inside it still runs once an iteration.
// cosim: stalls
// cosim: waits
#include "bench.h"
#include <hls_stream.h>

void top(hls::stream<int> &in, hls::stream<int> &out) {
#pragma HLS interface ap_ctrl_none port=return
  const int header = in.read();
  for (int row = 0; row < (header & 3); row++) {
#pragma HLS dataflow
    hls::stream<int> words;
    for (int i = 0; i < 4; i++) words.write(in.read() + header + row);
    for (int i = 0; i < 4; i++) out.write(words.read());
  }
}

int main() {
  hls::stream<int> in, out;
  for (int call = 0; call < 3; call++) {
    in.write(4 * call + 3);
    for (int i = 0; i < 12; i++) in.write(random_below(1000));
    top(in, out);
    while (!out.empty()) out.read();
  }
}
