// Only the side channels that a beat's type enables become ports.
// tool: vitis_hls
// ports: in_r_TDATA in_r_TLAST out_r_TDATA out_r_TKEEP out_r_TUSER
// no ports: in_r_TKEEP in_r_TSTRB in_r_TUSER out_r_TSTRB out_r_TLAST out_r_TID
#include <ap_axi_sdata.h>
#include <hls_stream.h>

typedef hls::axis_data<short, AXIS_ENABLE_LAST> sample;
typedef ap_axiu<24, 3, 0, 0, AXIS_ENABLE_KEEP> pixel;
static_assert(sizeof(ap_axiu<8, 0, 2, 0, AXIS_ENABLE_DATA | AXIS_ENABLE_ID, true>) == 2, "");

void top(hls::stream<sample> &in, hls::stream<pixel> &out) {
#pragma HLS interface axis port=in
#pragma HLS interface axis port=out
  sample beat;
  do {
    beat = in.read();
    pixel result;
    result.set_data(beat.get_data() * 3 + beat.get_keep());
    result.keep_all();
    result.last = 1;
    result.set_user(beat.last ? 5 : 2);
    out.write(result);
  } while (!beat.last);
}

#ifndef __SYNTHESIS__
int main() {
  hls::stream<sample> in;
  hls::stream<pixel> out;
  for (int at = 0; at < 4; at++) {
    sample beat;
    beat.data = 100 + at;
    beat.keep = 3;
    beat.last = at == 3;
    in.write(beat);
  }
  top(in, out);
  for (int at = 0; at < 4; at++) {
    const pixel result = out.read();
    if (result.data != 300 + 3 * at || result.keep != 7 || result.get_user() != (at == 3 ? 5 : 2)) {
      return 1;
    }
  }
}
#endif
