// Two loops of four trips take six cycles as one.
// tcl: set_directive_loop_merge top
// figures: interval <= 6

int top(int a, int b) {
  for (int i = 0; i < 4; i++) a += a >> 3;
  for (int i = 0; i < 4; i++) b -= b >> 2;
  return a ^ b;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 5; call++) {
    top((int)random_bits(), (int)random_bits());
  }
  return 0;
}
#endif
