// The rarer forms of pragma that hls4ml and FINN write: regions, a static member and an element of an array as
// the variable, a template as the instance, and a line that continues.
// tool: vitis_hls
// tcl: set_part xcvu13p-flga2577-2-e
// figures: uram = 1, dsp = 1
// no modules: top_twice top_four_times
// warning: 'of' is accessed 2 times an iteration
#include <ap_fixed.h>
#include <ap_shift_reg.h>
#include <hls_stream.h>

typedef ap_fixed<16, 6> value;

struct config {
  static const unsigned lanes = 2, multipliers = 1;
  static const ap_uint<2> picks[4];
};
const ap_uint<2> config::picks[4] = {3, 0, 2, 1};

namespace product {
template <class A, class B> struct plain {
  static value of(A a, B b) {
#pragma HLS INLINE off
    return a * b;
  }
};
} // namespace product

static value twice(value x) { return x + x; }
static value four_times(value x) { return twice(twice(x)); }

template <class CONFIG_T> void spread(const value in[4], hls::stream<value> lanes[2]) {
#pragma HLS ARRAY_PARTITION variable = CONFIG_T::picks complete
  static ap_shift_reg<value, 3> delays[CONFIG_T::lanes];
#pragma HLS ARRAY_PARTITION variable = delays complete dim = 2
  for (int i = 0; i < 4; i++) {
#pragma HLS UNROLL region
#pragma HLS INLINE recursive
    for (unsigned lane = 0; lane < CONFIG_T::lanes; lane++)
      lanes[lane].write(delays[lane].shift(four_times(in[CONFIG_T::picks[i]]) + lane));
  }
}

template <class CONFIG_T> void weigh(hls::stream<value> lanes[2], value out[4]) {
#pragma HLS ALLOCATION function instances=product::plain<value, value>::of \
    limit=CONFIG_T::multipliers
  static value kept[4];
#pragma HLS bind_storage variable = kept type = RAM_S2P impl = uram
weigh:
  for (int i = 0; i < 4; i++) {
#pragma HLS dependence variable = kept inter false
#pragma HLS INLINE region
    const value a = lanes[0].read(), b = lanes[1].read();
    out[i] = product::plain<value, value>::of(a, b) + product::plain<value, value>::of(twice(a), kept[i]);
    kept[i] = b;
  }
}

void top(const value in[4], value out[4]) {
#pragma HLS DATAFLOW
  hls::stream<value> lanes[config::lanes];
  for (unsigned lane = 0; lane < config::lanes; lane++) {
#pragma HLS UNROLL
#pragma HLS STREAM variable = lanes[lane] depth = 4
  }
  spread<config>(in, lanes);
  weigh<config>(lanes, out);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  value in[4], out[4];
  for (int call = 0; call < 4; call++) {
    for (value &each : in) each.range() = random_below(65536);
    top(in, out);
  }
}
#endif
