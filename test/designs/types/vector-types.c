// The compiler's vector types are computed a lane at a time.
typedef short lanes __attribute__((vector_size(8)));
typedef float pair __attribute__((vector_size(8)));

int top(const lanes *a, const lanes *b, lanes *mixed, const pair *x, pair *negated, int at) {
  lanes sum = (*a + *b * (short)at) ^ (*a < *b);
  sum[at & 3] = 7;
  *mixed = __builtin_shufflevector(sum, *a >> 2, 3, 4, 1, 6);
  *negated = -*x;
  return sum[at >> 2 & 3];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  lanes a, b, mixed;
  pair x = {1.5f, -2}, negated;
  for (int call = 0; call < 8; call++) RANDOMIZE(a), RANDOMIZE(b), top(&a, &b, &mixed, &x, &negated, random_below(99));
  return 0;
}
#endif
