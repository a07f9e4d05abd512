// Fixed point: four second-order filter sections that round and saturate.
#include <ap_fixed.h>

typedef ap_fixed<18, 2, AP_RND, AP_SAT> sample;
typedef ap_fixed<18, 3> coefficient;

sample top(sample input, const coefficient taps[4][5]) {
#pragma HLS pipeline II=4
#pragma HLS array_partition variable=taps complete dim=2
  static sample state[4][2];
#pragma HLS array_partition variable=state complete dim=0
  for (int section = 0; section < 4; section++) {
    const coefficient *tap = taps[section];
    const sample inner = input - tap[3] * state[section][0] - tap[4] * state[section][1];
    input = tap[0] * inner + tap[1] * state[section][0] + tap[2] * state[section][1];
    state[section][1] = state[section][0];
    state[section][0] = inner;
  }
  return input;
}
