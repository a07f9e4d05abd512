// A chain of additions becomes a tree, which is a cycle shorter, unless balancing is turned off.
// tcl: set_directive_array_partition top x
// tcl: set_directive_expression_balance -off chain
// tcl: set_directive_latency -max 0 tree
// tcl: set_directive_latency -max 1 chain
// warning: The latency is 2 cycles, and not the 1 at most

static int tree(const int x[8]) { return x[0] + x[1] + x[2] + x[3] + x[4] + x[5] + x[6] + x[7]; }
static int chain(const int x[8]) { return x[0] - x[1] + x[2] - x[3] + x[4] - x[5] + x[6] - x[7]; }

int top(const int x[8]) { return tree(x) ^ chain(x); }

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 5; call++) {
    int x[8];
    RANDOMIZE(x);
    top(x);
  }
  return 0;
}
#endif
