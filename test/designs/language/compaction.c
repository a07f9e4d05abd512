// A pointer that moves on a condition in each copy of an unrolled loop can be formed in 2^32 ways.
#include <stdint.h>

uint32_t top(uint32_t mask, uint8_t pick) {
  uint8_t set[32] = {0};
  uint8_t *next = set;
  for (int bit = 0; bit < 32; bit++) {
#pragma HLS unroll
    if (mask >> bit & 1) *next++ = bit;
  }
  return set[pick & 15] << 8 | (next - set);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) top(random_edge(), random_bits());
  return 0;
}
#endif
