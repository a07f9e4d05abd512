// An assertion bounds the loops after it, to the next power of two.
// figures: rows.trips = 127, columns.trips = 15
#include <assert.h>

int top(const short values[128], int height, unsigned width) {
  assert(height <= 100);
  assert(width < 16 && values[0] != 7);
  int sum = height;
rows:
  for (int row = 0; row < height; row++) sum += values[row];
columns:
  for (unsigned column = 0; column < width; column++) sum ^= values[column];
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  short values[128];
  RANDOMIZE(values);
  top(values, 100, 15);
  top(values, -300, 0);
  top(values, 1, 9);
  return 0;
}
#endif
