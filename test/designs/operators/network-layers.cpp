// Two layers of a neural network in the style of generated ones: pragma values that are template
// expressions, constant weights, rectifiers, and three-input adders on a fabric that has them.
// Of the 36 weights only the 8 with many ones take a DSP.
// tcl: set_part xcvu13p-flga2577-2-e
// tcl: create_clock -period 5
// figures: interval = 1, latency <= 2, dsp <= 8, period <= 4.375
#include <ap_fixed.h>

typedef ap_fixed<16, 6> real;

struct first { static const int inputs = 8, outputs = 3, reuse = 1; };
struct second { static const int inputs = 3, outputs = 4, reuse = 1; };

real first_weights[24] = {0,   1,   -2,   0.5,      0.666, 0, -0.25, 1.333, 0,     4,  -0.6787, 0.125,
                          0.75, 0,  -1.5, 1.6777,   2,     0, 3,     -1,    0.375, -4, 0,       -1.3535};
real second_weights[12] = {0.8339, 1, -1.8339, 0.5, 0, 2.6667, -1, 0.25, 1.5, 0, -2, 0.625};

template <class Config> void layer(real in[Config::inputs], real out[Config::outputs], real weights[]) {
#pragma HLS function_instantiate variable=weights
#pragma HLS PIPELINE II = Config::reuse
#pragma HLS ALLOCATION operation instances=mul limit=Config::inputs * Config::outputs / Config::reuse
  for (int j = 0; j < Config::outputs; j++) {
    real sum = 0.25 * Config::inputs;
    for (int i = 0; i < Config::inputs; i++) sum += real(in[i] * weights[i * Config::outputs + j]);
    out[j] = sum > 0 ? sum : real(0);
  }
}

void top(real in[8], real out[4]) {
#pragma HLS ARRAY_RESHAPE variable=in complete dim=0
#pragma HLS ARRAY_PARTITION variable=out complete dim=0
#pragma HLS INTERFACE ap_vld port=in,out
#pragma HLS PIPELINE
  real hidden[3];
#pragma HLS ARRAY_PARTITION variable=hidden complete dim=0
  layer<first>(in, hidden, first_weights);
  layer<second>(hidden, out, second_weights);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  real in[8], out[4];
  for (int call = 0; call < 40; call++) {
    for (real &value : in) value.range() = random_edge();
    top(in, out);
  }
  return 0;
}
#endif
