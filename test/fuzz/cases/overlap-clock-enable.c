// Overlapping calls use one word of an array, while the clock enable holds them up.
// tcl: create_clock -period 6.5
// tcl: config_interface -clock_enable
// stalls: 975
#include <stdint.h>
uint32_t top(uint8_t x0, uint8_t m1[5], int32_t m2[5][4]) {
  #pragma HLS pipeline II=1
  uint32_t sum = 0;
  m1[0] -= ((int)((int16_t)m1[0] * 0.37f) & m2[2][0]);
  for (int i13 = 4; i13 > 0; i13--) {
    m1[i13] = m1[i13 - 1];
  }
  m1[0] = 1;
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static uint8_t x0; x0 = random_input(); GIVE(x0);
    static uint8_t m1[5]; for (int k0 = 0; k0 < 5; k0++) m1[k0] = random_input(); GIVE(m1);
    static int32_t m2[5][4]; for (int k0 = 0; k0 < 5; k0++) for (int k1 = 0; k1 < 4; k1++) m2[k0][k1] = random_input(); GIVE(m2);
    uint32_t result = top(x0, m1, m2);
    RETURNED(result);
    EXPECT(m1);
    EXPECT(m2);
  }
}
#endif
