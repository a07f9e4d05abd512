// A write just past the end of an array is dropped, and does not wrap round onto its first word.

void top(int counts[128], unsigned key) { counts[(key & 127) + 1]++; }

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int counts[129] = {0};
  for (int call = 0; call < 3; call++) {
    top(counts, 125 + call);
  }
  return 0;
}
#endif
