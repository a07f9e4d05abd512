// A RAM keeps only the bits that can be stored or are looked at, and the words that are reached.
// log: 'sorted' needs only 1024 words of 9 bits, of the 1024 of 32 declared.
// log: 'sums' needs only 1024 words of 8 bits
// log: 'table' needs only 2048 words of 7 bits
// log: 'roomy' needs only 256 words of 32 bits, of the 4096 of 32 declared.
// figures: bram = 4

static const int table[2048] = {-64, 63, 5, [2047] = -1};

int top(const signed char in[8], unsigned at) {
  static int sorted[1024], sums[1024], roomy[4096];
  for (int i = 0; i < 8; i++) {
    const int here = (at + i) % 1024, moved = sorted[here];
    sorted[here] = sorted[(here + 1) % 1024];
    sorted[(here + 1) % 1024] = i & 1 ? moved : in[i] + in[7 - i];
    sums[here] += 1000 * in[i];
  }
  roomy[at & 255] += at * 77777;
  return sorted[(at + 3) % 1024] + (sums[(at + 2) % 1024] & 255) * table[(at - 2) % 2048] + roomy[in[0] & 3];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  signed char in[8];
  for (int call = 0; call < 12; call++) {
    RANDOMIZE(in);
    top(in, call % 5);
  }
  return 0;
}
#endif
