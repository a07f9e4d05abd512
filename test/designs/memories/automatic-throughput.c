// Arrays get the fewest banks that let their pipelines run at full rate, ports and extern globals too.
// tcl: config_array_partition -throughput_driven -include_ports -include_extern_globals
// figures: blur.ii = 1, gather.ii = 1
// log: 'image' (@top) cyclically into 1 x 4 banks, for throughput
// ports: image_3_q0 weights_1_q0 out_r_d0
// no ports: image_4_q0 weights_2_q0

extern short weights[70];

void top(const unsigned char image[8][16], int out[8]) { // @top
  int sums[32];
blur:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
    for (int j = 0; j < 4; j++) sums[4 * i + j] = image[i][2 * j] + image[i][2 * j + 1] - weights[i + j];
  }
gather:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
    out[i] = sums[i] ^ sums[i + 1] ^ sums[i + 2] ^ sums[i + 3] ^ sums[i + 19];
  }
}

#ifndef __SYNTHESIS__
short weights[70];
#endif

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  unsigned char image[8][16];
  int out[8];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(image), RANDOMIZE(weights);
    top(image, out);
  }
  return 0;
}
#endif
