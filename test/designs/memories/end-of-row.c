// A subscript may be one past the end of its row, where the pointer steps back before it is used.
#include <stdint.h>

uint32_t top(const uint32_t in[15], unsigned row, int count) {
  uint32_t rows[3][5];
#pragma HLS array_partition variable=rows complete dim=2
  for (int at = 0; at < 15; at++) rows[at / 5][at % 5] = in[at];
  const uint32_t *end = &rows[row][count];
  return end[-1] + (count == 5 ? end[-5] : 0);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) {
    uint32_t in[15];
    RANDOMIZE(in);
    top(in, call % 3, 5 - call % 2);
  }
  return 0;
}
#endif
