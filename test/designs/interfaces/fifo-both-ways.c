// error: The port 'x' is both read and written, but ap_fifo goes one way.
#include "bench.h"

void top(int x[8]) {
#pragma HLS interface ap_fifo port=x
  for (int i = 0; i < 8; i++) x[i]++;
}

int main(void) { return 0; }
