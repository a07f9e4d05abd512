// An array inside the design becomes a FIFO. Its rows are written under a condition on the counters.
// log: Building the array 'middle' as a FIFO of depth 12.
// modules: top_fifo_w32_d12
#include "bench.h"

int top(const int x[16]) {
  int middle[12], sum = 0;
#pragma HLS stream variable=middle
  for (int i = 0; i < 16; i++)
    if (i % 4 != 3) middle[i - i / 4] = x[i] + i;
  for (int i = 0; i < 12; i++) sum = sum * 3 + middle[i];
  return sum;
}

int main(void) {
  int x[16];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(x);
    top(x);
  }
}
