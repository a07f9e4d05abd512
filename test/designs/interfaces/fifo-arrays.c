// Arrays that are taken in order become FIFO ports, however often C names each word.
// ports: x_dout x_empty_n x_read y_din y_full_n y_write
// no ports: x_address0 y_address0
// figures: rows.ii = 1
#include "bench.h"

void top(const int x[4][6], int y[4][6]) {
#pragma HLS interface ap_fifo port=x,y
  for (int i = 0; i < 4; i++) {
  rows:
    for (int j = 0; j < 6; j++) {
#pragma HLS pipeline
#pragma HLS loop_flatten off
      y[i][j] = x[i][j] ^ i;
      if (x[i][j] < 0) y[i][j] += x[i][j] >> 3;
    }
  }
}

int main(void) {
  int x[4][6], y[4][6];
  for (int call = 0; call < 4; call++) {
    RANDOMIZE(x);
    top(x, y);
  }
}
