// An array that a dataflow loop borrows from its caller keeps its words from one iteration to the next.
// warning: keeps its contents from one run to the next
#include "bench.h"

static void hold(int kept[8], const int in[32], int out[32], unsigned fresh) {
  for (int row = 0; row < 4; row++) {
#pragma HLS dataflow
    for (int i = 0; i < 8; i++)
      if (row == 0 || fresh >> (8 * row + i) & 1) kept[i] = in[8 * row + i];
    for (int i = 0; i < 8; i++) out[8 * row + i] = kept[i];
  }
}

void top(const int in[32], int out[32], unsigned fresh) {
#pragma HLS dataflow
  int kept[8];
  hold(kept, in, out, fresh);
}

int main(void) {
  int in[32], out[32] = {0};
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(in);
    top(in, out, random_bits());
  }
  return 0;
}
