// Of the copies of one floating-point operation, the first has constant operands and the later ones do not.
#include <stdint.h>
static float square(float value) { return value * value + 1; }
uint32_t top(uint16_t x) {
  float sum = square(3.0f);
  for (int i = 0; i < 4; i++) {
#pragma HLS unroll
    sum = sum * 1.7f + (x >> i & 15);
  }
  return sum + square(x & 63);
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static uint16_t x; x = random_input(); GIVE(x);
    uint32_t result = top(x);
    RETURNED(result);
  }
}
#endif
