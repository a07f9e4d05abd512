// A chained block raises ap_done only in a cycle in which its clock is enabled.
// tcl: config_interface -clock_enable
// stalls: 133
#include <stdint.h>
uint32_t top(uint32_t x0, int8_t *o1, int8_t m2[12]) {
  #pragma HLS interface ap_ctrl_chain port=return
  uint32_t sum = 0;
  static int16_t v3 = 37;
{
    if (1) m2[(1) + -1] = (1);
  }
  return sum + (1);
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static uint32_t x0; x0 = random_input(); GIVE(x0);
    static int8_t o1; o1 = random_input(); GIVE(o1);
    static int8_t m2[12]; for (int k0 = 0; k0 < 12; k0++) m2[k0] = random_input(); GIVE(m2);
    uint32_t result = top(x0, &o1, m2);
    RETURNED(result);
    EXPECT(o1);
    EXPECT(m2);
  }
}
#endif
