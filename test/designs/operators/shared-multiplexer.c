// One unit chooses among four words and among seven.
// tcl: set_directive_allocation -limit 1 -type operation top mux
#include "bench.h"

int top(short a, short b, short c, short d, int i, int j) {
  int few[4] = {a, b, c, d};
  short many[7] = {d, c, b, a, a + b, c + d, a ^ d};
#pragma HLS array_partition variable=few complete
#pragma HLS array_partition variable=many complete
  return few[i] + many[j] - few[j & 3];
}

int main(void) {
  for (int call = 0; call < 28; call++)
    top(random_edge(), random_edge(), random_edge(), random_edge(), call % 4, call % 7);
}
