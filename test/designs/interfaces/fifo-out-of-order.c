// error: 'x' is streamed, but it is read out of order: element 2 (@skip) comes where element 1 is due.
// error: ap_memory
#include "bench.h"

int top(const int x[16], int n) {
#pragma HLS interface ap_fifo port=x
  int sum = 0;
  for (int i = 0; i < n; i++) sum += x[2 * i]; // @skip
  return sum;
}

int main(void) { return 0; }
