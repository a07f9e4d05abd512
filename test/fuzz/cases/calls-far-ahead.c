// Two calls start before the first is done, and co-simulation must still tell whose writes it sees.
// tcl: set_part xczu3eg-sbva484-1-i
// tcl: config_bind -min_op add
#include <stdint.h>
static uint32_t f9(uint8_t x2, uint32_t sum, int32_t in3[4], uint8_t c4[4]) {
  for (int i5 = 0; i5 < 4; i5++) {
    int32_t w6 = in3[i5]; sum += w6;
    {
      sum += 1;
    }
    c4[i5] = 1;
  }
  return sum;
}
static uint32_t f16(int32_t x1, uint32_t sum, uint8_t c4[4], int64_t out11[4]) {
  for (int i12 = 0; i12 < 4; i12++) {
    uint8_t w13 = c4[i12]; sum += w13;
    {
    }
    out11[i12] = (int)((int16_t)sum * 0.37f) + sum;
  }
  return sum;
}
uint32_t top(int32_t x0, int32_t x1, uint8_t x2, int32_t in3[4], int64_t out11[4]) {
  #pragma HLS dataflow
  uint8_t c4[4];
  #pragma HLS stream variable=c4 depth=4
  uint32_t r10 = f9(x2, 0, in3, c4);
  uint32_t r17 = f16(x1, 1, c4, out11);
  return r10 ^ r17;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int32_t x0; x0 = random_input(); GIVE(x0);
    static int32_t x1; x1 = random_input(); GIVE(x1);
    static uint8_t x2; x2 = random_input(); GIVE(x2);
    static int32_t in3[4]; for (int k0 = 0; k0 < 4; k0++) in3[k0] = random_input(); GIVE(in3);
    static int64_t out11[4]; for (int k0 = 0; k0 < 4; k0++) out11[k0] = random_input(); GIVE(out11);
    uint32_t result = top(x0, x1, x2, in3, out11);
    RETURNED(result);
    EXPECT(in3);
    EXPECT(out11);
  }
}
#endif
