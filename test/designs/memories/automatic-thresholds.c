// The thresholds say which arrays become registers: by size alone, and with only constant indices.
// tcl: config_array_partition -auto_partition_threshold 6 -auto_promotion_threshold 6
// modules: top_nine_ram top_fixed_ram
// no modules: top_five_ram
// ports: in_r_q0

int top(const int in[3], int at) {
  static int five[5], nine[9], fixed[7];
  five[at % 5] += in[0], nine[at % 9] += in[1];
  for (int i = 6; i > 0; i--) {
#pragma HLS unroll
    fixed[i] = fixed[i - 1];
  }
  fixed[0] = in[2];
  return five[4 - at % 5] + nine[8 - at % 9] + fixed[6];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int in[3];
  for (int call = 0; call < 10; call++) {
    RANDOMIZE(in);
    top(in, call);
  }
  return 0;
}
#endif
