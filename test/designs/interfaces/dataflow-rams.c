// The arrays of a dataflow top have every pin of both ports, as the vendor's have, unless a core says otherwise.
// ports: x_q0 x_we0 x_d0 x_address1 x_ce1 x_q1 y_d0 y_q0 y_we1 z_we0
// no ports: z_address1

#include "bench.h"

void top(const short x[8], short y[8], const short z[8]) {
#pragma HLS dataflow
#pragma HLS resource variable=z core=RAM_1P
  short between[8];
  for (int i = 0; i < 8; i++) between[i] = x[i] + 1;
  for (int i = 0; i < 8; i++) y[i] = between[7 - i] ^ z[i];
}

int main(void) {
  short x[8], y[8], z[8];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(x);
    RANDOMIZE(z);
    top(x, y, z);
  }
}
