// A pipelined multiply-accumulate over two RAM ports needs one DSP.
// tcl: set_directive_pipeline top/terms
// figures: terms.ii = 1, terms.trips = 16, latency <= 21, dsp = 1, bram = 0
// ports: a_address0 a_ce0 a_q0 b_q0 ap_return
// no ports: a_we0 a_address1
// log: Pipelined loop 'terms' (@terms): target II 1, final II 1

int top(const short a[16], const short b[16]) {
  int sum = 0;
terms:
  for (int i = 0; i < 16; i++) // @terms
    sum += a[i] * b[i];
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  short a[16], b[16];
  for (int call = 0; call < 4; call++) {
    RANDOMIZE(a), RANDOMIZE(b);
    top(a, b);
  }
  return 0;
}
#endif
