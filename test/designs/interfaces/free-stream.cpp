// With no handshake, a design of streams is followed by its words. Its setting is in a register.
// ports: in_V_TDATA out_V_TDATA s_axi_AXILiteS_AWADDR
// no ports: ap_start interrupt
// cosim: waits
#include "bench.h"
#include <hls_stream.h>

void top(hls::stream<int> &in, hls::stream<int> &out, int threshold) {
#pragma HLS interface ap_ctrl_none port=return
#pragma HLS interface axis port=in,out
#pragma HLS interface s_axilite port=threshold
#pragma HLS pipeline
  static int passed;
  const int word = in.read();
  out.write(word > threshold ? word + passed++ : 0);
}

int main() {
  hls::stream<int> in, out;
  for (int call = 0; call < 80; call++) {
    in.write(random_below(100));
    top(in, out, 30);
  }
  while (!out.empty()) out.read();
}
