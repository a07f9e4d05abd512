// Every kind of jump: break, continue, a switch that falls through, goto into and out of loops, early returns.

static int search(const short values[12], int wanted) {
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 4; column++) {
      if (values[4 * row + column] < 0) continue;
      if ((values[4 * row + column] & 7) == wanted) return 4 * row + column;
      if (column > row + 1) break;
    }
  return -1;
}

// Duff's device, whose loop has four entries.
static int sum_of_first(const short values[12], int count) {
  int sum = 0, rounds = (count + 3) / 4;
  switch (count % 4) {
  case 0:
    do {
      sum += *values++;
    case 3: sum += *values++;
    case 2: sum += *values++;
    case 1: sum += *values++;
    } while (--rounds > 0);
  }
  return sum;
}

int top(const short values[12], unsigned char seed, int *steps) {
  unsigned number = seed | 1;
  int count = 0;
  while (number != 1) {
    if (++count > 40) goto too_long;
    if (number & 1) {
      number = 3 * number + 1;
      continue;
    }
    do number >>= 1;
    while (number % 2 == 0);
  }
  *steps = count;
  switch (seed % 7) {
  case 0: count += 100;
  case 1:
  case 4: count *= 2; break;
  case 5: return sum_of_first(values, seed % 12 + 1);
  default: count = -count;
  }
again:
  if (count > 9 && (count /= 3) % 2) goto again;
  return count;
too_long:
  return search(values, seed & 7);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  short values[12];
  int steps = 0;
  for (int seed = 0; seed < 256; seed += 3) {
    RANDOMIZE(values);
    top(values, seed, &steps);
  }
  return 0;
}
#endif
