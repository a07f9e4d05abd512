// One call takes a cycle for each of `steps`. It serves as its own test bench.
unsigned top(unsigned seed, int steps) {
  static unsigned counts[256];
  for (int step = 0; step < steps; step++) {
#pragma HLS pipeline
    seed ^= seed << 13, seed ^= seed >> 17, seed ^= seed << 5;
    counts[step & 255] = seed;
  }
  return seed + counts[7];
}

#ifndef __SYNTHESIS__
#include <stdlib.h>

int main(int count, char **words) { return top(1, count > 1 ? atoi(words[1]) : 100) == 0; }
#endif
