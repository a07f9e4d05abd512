// A RAM that is too deep for logic synthesis to clear word by word still starts as zeros.

unsigned char top(unsigned at, unsigned char pixel) {
  static unsigned char frame[1 << 19];
  const unsigned char before = frame[at % sizeof frame];
  frame[at % sizeof frame] = pixel;
  return before;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) top(call / 2 * 250001, random_bits());
  return 0;
}
#endif
