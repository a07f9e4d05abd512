// A call that reads little has no need of a block RAM for the reads that might be outstanding.
// figures: bram = 0, squares.ii = 1
// cosim: waits

#include "bench.h"

void top(const int *x, int *y) {
#pragma HLS interface m_axi port=x,y depth=12 offset=direct
squares:
  for (int i = 0; i < 12; i++) {
#pragma HLS pipeline
    y[i] = x[i] * x[i];
  }
}

int main(void) {
  int x[12], y[12];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(x);
    top(x, y);
  }
}
