// Sums that are stored back into a narrow type, beside one whose carry is wanted too.
// tcl: set_directive_unroll top/terms

int top(const signed char a[4], const unsigned char b[4], short *total, unsigned char *low) {
  short sum = *total;
  unsigned char rest = *low;
  int carries = 0;
terms:
  for (int i = 0; i < 4; i++) {
    sum = sum - a[i];
    sum = sum + b[i];
    int whole = rest + b[i];
    rest = whole;
    carries += whole >> 8;
  }
  *total = sum;
  *low = rest;
  return carries;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  signed char a[4];
  unsigned char b[4], low = 0;
  short total = 32700;
  for (int call = 0; call < 8; call++) {
    RANDOMIZE(a), RANDOMIZE(b);
    top(a, b, &total, &low);
  }
  return 0;
}
#endif
