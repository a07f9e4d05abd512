// A dimension of length 1 still counts, when a directive numbers them.
#include <stdint.h>
uint32_t top(uint8_t x) {
  static uint16_t rows[1][4] = {{1, 2, 3, 4}};
#pragma HLS array_partition variable=rows complete dim=2
  return rows[0][x & 3] += x;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    uint8_t x;
    x = random_input();
    GIVE(x);
    uint32_t result = top(x);
    RETURNED(result);
  }
}
#endif
