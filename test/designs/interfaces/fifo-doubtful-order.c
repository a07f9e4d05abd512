// Only the data says whether the index goes up by one.
// warning: Cannot tell whether the streamed 'x' is read in order (@read)
#include "bench.h"

int top(const int x[8], int step) {
#pragma HLS interface ap_fifo port=x
  int sum = 0;
  for (int i = 0; i < 8; i++) sum += x[i * step] ^ i; // @read
  return sum;
}

int main(void) {
  int x[8];
  RANDOMIZE(x);
  top(x, 1);
}
