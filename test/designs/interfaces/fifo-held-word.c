// A word that an inner loop keeps using is read once, a sum is written once, and a pointer may step.
// tcl: set_directive_interface -mode ap_fifo top x
// tcl: set_directive_interface -mode ap_fifo -depth 8 top sums
// tcl: set_directive_interface -mode ap_fifo -depth 8 top odd
#include "bench.h"

void top(const short x[8], const short weights[5], int *sums, short *odd, int n) {
  int kept = 0;
  for (int i = 0; i < n; i++) {
    *sums = 0;
    for (int j = 0; j < 5; j++) *sums += x[i] * weights[j];
    sums++;
    if (x[i] & 1) odd[kept++] = x[i];
  }
}

int main(void) {
  short x[8], weights[5], odd[8] = {0};
  int sums[8] = {0};
  for (int call = 0; call < 9; call++) {
    RANDOMIZE(x);
    RANDOMIZE(weights);
    top(x, weights, sums, odd, call);
  }
}
