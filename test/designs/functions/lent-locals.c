// A function loses its loop only once its arguments are known, and is inlined after it has lent its locals.
// log: Inlining function 'pick'

static void fill(unsigned table[8], unsigned x) {
  for (unsigned i = 0; i < 8; i++) table[i] = x * i + 1;
}

static void bump(unsigned *value, unsigned times) {
  for (unsigned i = 0; i < (times & 3); i++) *value = *value * 3 + 1;
}

static unsigned pick(unsigned x, int count) {
  unsigned table[8], sum = x;
  fill(table, x);
  for (int i = 0; i < count; i++) sum += table[(x + i) & 7];
  bump(&sum, x >> 4);
  return sum;
}

unsigned top(unsigned x) { return pick(x, 1) * 5 + pick(x >> 3, 1); }

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) top(random_bits());
  return 0;
}
#endif
