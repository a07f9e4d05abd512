// An ap_vld input that comes late, to a block that is started over a bus.
// stalls: 291
#include <stdint.h>
uint32_t top(int32_t x0, uint32_t x1, int32_t x2, int32_t m3[5][6], int32_t m4[4], uint8_t *o5, uint32_t in10[8], int32_t out11[8]) {
  #pragma HLS interface ap_vld port=x2
  #pragma HLS interface s_axilite port=return
  uint32_t sum = 0;
  uint8_t a6[4];
  for (int k0 = 0; k0 < 4; k0++) a6[k0] = (int8_t)x2 + 7 * k0;
  for (int i12 = 0; i12 < 8; i12++) {
    uint32_t w13 = in10[i12]; sum += w13;
  }
  for (int k0 = 0; k0 < 4; k0++) sum = 3 * sum + a6[k0];
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int32_t x0; x0 = random_input(); GIVE(x0);
    static uint32_t x1; x1 = random_input(); GIVE(x1);
    static int32_t x2; x2 = random_input(); GIVE(x2);
    static int32_t m3[5][6]; for (int k0 = 0; k0 < 5; k0++) for (int k1 = 0; k1 < 6; k1++) m3[k0][k1] = random_input(); GIVE(m3);
    static int32_t m4[4]; for (int k0 = 0; k0 < 4; k0++) m4[k0] = random_input(); GIVE(m4);
    static uint8_t o5; o5 = random_input(); GIVE(o5);
    static uint32_t in10[8]; for (int k0 = 0; k0 < 8; k0++) in10[k0] = random_input(); GIVE(in10);
    static int32_t out11[8]; for (int k0 = 0; k0 < 8; k0++) out11[k0] = random_input(); GIVE(out11);
    uint32_t result = top(x0, x1, x2, m3, m4, &o5, in10, out11);
    RETURNED(result);
    EXPECT(m3);
    EXPECT(m4);
    EXPECT(o5);
    EXPECT(in10);
    EXPECT(out11);
  }
}
#endif
