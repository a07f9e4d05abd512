// Where a rewinding loop's addresses start anew in each call, one call's first word may be the last one's last.
// warning: 1 iteration earlier, which may be to the same word

unsigned top(unsigned x) {
  static unsigned words[8], start;
  unsigned sum = 0;
  for (int i = 0; i < 4; i++) {
#pragma HLS pipeline rewind
    const unsigned word = words[(start + i) & 7];
    words[(start + i) & 7] = word * x + 1;
    sum ^= word;
  }
  start += 3;
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) top(random_bits());
  return 0;
}
#endif
