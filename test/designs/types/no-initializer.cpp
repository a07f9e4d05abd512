// An arbitrary-precision variable starts as zero, as in simulation, and an array is not cleared.
// figures: latency <= 30
#include <ap_fixed.h>

struct totals {
  ap_uint<4> count;
  ap_fixed<14, 8> sum;
};

static void count_odd(const ap_int<8> values[4], totals &so_far) {
  for (int i = 0; i < 4; i++) so_far.count += values[i][0];
}

totals top(const ap_int<8> values[4], ap_uint<12> *bits) {
  totals result;
  ap_int<10> sum;
  ap_int<8> scattered[256];
  ap_uint<12> word;
  for (int i = 0; i < 4; i++) {
    sum += scattered[ap_uint<8>(values[i])] = values[i];
    word[i * 3] = values[i] < 0;
  }
  count_odd(values, result);
  result.sum -= sum + scattered[ap_uint<8>(values[2])];
  *bits = word;
  return result;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  ap_int<8> values[4];
  ap_uint<12> bits;
  for (int call = 0; call < 4; call++) {
    RANDOMIZE(values);
    top(values, &bits);
  }
  return 0;
}
#endif
