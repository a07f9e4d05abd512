// With rewind a call follows the last with no gap, whatever comes before and after the loop.
// tcl: set_directive_pipeline -rewind top/taps
// figures: interval = 16, taps.ii = 1, taps.trips = 16

int top(const int in[16], int out[16], int start) {
  static int calls;
  int sum = start + calls++;
taps:
  for (int i = 0; i < 16; i++) out[i] = (sum += in[i]) * 77777;
  return sum ^ start;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) {
    int in[16], out[16] = {0};
    RANDOMIZE(in);
    top(in, out, random_below(16));
  }
  return 0;
}
#endif
