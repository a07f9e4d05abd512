// A dense network layer with every multiplication in parallel. The benchmark writes weights.h.
#include <ap_fixed.h>

typedef ap_fixed<16, 6> real;

#include "weights.h"

void top(const real in[INPUTS], real out[OUTPUTS]) {
#pragma HLS pipeline
#pragma HLS array_partition variable=in complete
#pragma HLS array_partition variable=out complete
  for (int j = 0; j < OUTPUTS; j++) {
    real sum = 0;
    for (int i = 0; i < INPUTS; i++) {
      real weight;
      weight.range() = weights[j][i];
      sum += real(in[i] * weight);
    }
    out[j] = sum > 0 ? sum : real(0);
  }
}
