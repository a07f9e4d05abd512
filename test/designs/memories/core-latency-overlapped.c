// Calls that overlap share a slow RAM outside the design.
// tcl: set_directive_resource -core RAM_1P -latency 3 top words
// tcl: set_directive_pipeline top
// figures: interval = 1, latency = 3

int top(const short words[4], unsigned at) { return words[at & 3]; }

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  short words[4];
  for (int call = 0; call < 10; call++) {
    RANDOMIZE(words);
    top(words, call / 2);
  }
  return 0;
}
#endif
