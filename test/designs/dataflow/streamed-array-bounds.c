// The reader of one streamed array may stop short of a fixed count, and that of another short of an argument.
// warning: as many words of the streamed 'fixed'
// warning: as many words of the streamed 'other'
#include "bench.h"

static void produce(const int x[8], int y[8], int count) {
  for (int i = 0; i < count; i++) y[i] = x[i] + 1;
}

void top(const int x[8], int y[8], int n, int m) {
#pragma HLS dataflow
  int fixed[8], same[8], other[8];
#pragma HLS stream variable=fixed
#pragma HLS stream variable=same
#pragma HLS stream variable=other
  produce(x, fixed, 8);
  produce(fixed, same, n);
  produce(same, other, n);
  produce(other, y, m);
}

int main(void) {
  int x[8], y[8];
  for (int call = 0; call < 3; call++) {
    for (int i = 0; i < 8; i++) x[i] = random_below(1000);
    top(x, y, 8, 8);
  }
}
