// Side channels, on a stream and on an array, at a word a cycle. 12 bits of data become 16, with their sign.
// ports: ap_rst_n in_r_TDATA in_r_TVALID in_r_TREADY in_r_TKEEP in_r_TSTRB in_r_TUSER in_r_TLAST in_r_TID in_r_TDEST
// ports: out_r_TDATA out_r_TLAST out_r_TUSER narrow_V_V_TDATA
// no ports: ap_rst out_r_TKEEP
// figures: in_r_TDATA.bits = 32, in_r_TUSER.bits = 2, in_r_TID.bits = 5, in_r_TDEST.bits = 6, narrow_V_V_TDATA.bits = 16
// figures: beats.ii = 1, latency <= 44
#include "bench.h"
#include <ap_axi_sdata.h>
#include <hls_stream.h>

typedef ap_axis<32, 2, 5, 6> Beat;

struct Pixel {
  struct {
    unsigned char red, green, blue;
  } data;
  ap_uint<1> user;
  bool last;
};

void top(hls::stream<Beat> &in, Pixel out[40], hls::stream<ap_int<12>> &narrow) {
#pragma HLS interface axis port=in,out,narrow
beats:
  for (int i = 0; i < 40; i++) {
#pragma HLS pipeline
    const Beat beat = in.read();
    out[i].data.red = beat.data;
    out[i].data.green = beat.id + beat.dest;
    if (beat.last) out[i].data.blue = beat.keep;
    else out[i].data.blue = beat.strb;
    out[i].user = beat.user[1];
    out[i].last = i == 39;
    narrow.write(beat.data >> 20);
  }
}

int main() {
  hls::stream<Beat> in;
  hls::stream<ap_int<12>> narrow;
  Pixel out[40] = {};
  for (int call = 0; call < 3; call++) {
    for (int i = 0; i < 40; i++) {
      Beat beat;
      beat.data = random_bits(), beat.keep = random_bits(), beat.strb = random_bits(), beat.user = random_bits();
      beat.last = random_bits(), beat.id = random_bits(), beat.dest = random_bits();
      in.write(beat);
    }
    top(in, out, narrow);
    while (!narrow.empty()) narrow.read();
  }
}
