// A rewinding loop reads a slow RAM, and is held up by its output.
// tcl: create_clock -period 2.5
// tcl: config_schedule -enable_dsp_full_reg
// stalls: 306
#include <stdint.h>
uint32_t top(uint8_t x0, uint8_t x1, uint8_t x2, int8_t m3[8], int32_t out4[7]) {
  #pragma HLS interface ap_none port=x0
  #pragma HLS interface ap_hs port=x2
  #pragma HLS interface ap_memory latency=2 port=m3
  #pragma HLS interface ap_hs port=out4
  uint32_t sum = 0;
  for (int i5 = 0; i5 < 7; i5++) {
    #pragma HLS pipeline II=1 rewind
    sum = m3[i5 + 0];
    sum ^= m3[i5 + 1];
    out4[i5] = (m3[3] <= (193)) + sum;
  }
  return sum + ((int8_t)(sum != x1) % ((int8_t)(x1 & x2) | 1));
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static uint8_t x0; x0 = random_input(); GIVE(x0);
    static uint8_t x1; x1 = random_input(); GIVE(x1);
    static uint8_t x2; x2 = random_input(); GIVE(x2);
    static int8_t m3[8]; for (int k0 = 0; k0 < 8; k0++) m3[k0] = random_input(); GIVE(m3);
    static int32_t out4[7]; for (int k0 = 0; k0 < 7; k0++) out4[k0] = random_input(); GIVE(out4);
    uint32_t result = top(x0, x1, x2, m3, out4);
    RETURNED(result);
    EXPECT(m3);
    EXPECT(out4);
  }
}
#endif
