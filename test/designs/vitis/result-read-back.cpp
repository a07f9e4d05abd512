// A callee fills the struct that is returned as one word, and the top function reads a member of it.
// tool: vitis_hls
#include "bench.h"

struct Totals {
  int sum, bits, first, middle, last;
};

static void add_up(Totals &totals, const short x[8]) {
#pragma HLS inline off
  totals = {0, 0, x[0], x[4], x[7]};
  for (int i = 0; i < 8; i++) {
    totals.sum += x[i];
    totals.bits |= x[i];
  }
}

Totals top(const short x[8], int *mean) {
  Totals totals;
  add_up(totals, x);
  *mean = totals.sum >> 3;
  return totals;
}

int main() {
  short x[8];
  int mean;
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(x);
    top(x, &mean);
  }
}
