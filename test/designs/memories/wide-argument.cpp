// An argument of 128 bits arrives in halves. Storing it on a condition is still one write, with no read.
// figures: interval = 1
// no ports: words_V_q0
#include <ap_int.h>

void top(bool writes, ap_uint<2> to, ap_uint<128> word, ap_uint<128> words[4]) {
#pragma HLS pipeline
  if (writes) words[to] = word;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  ap_uint<128> words[4] = {1, 2, 3, 4};
  for (int call = 0; call < 12; call++)
    top(random_below(2), random_below(4), ap_uint<128>(random_bits()) << 64 | random_bits(), words);
}
#endif
