// A call reads a slow RAM while the next one keeps its port enabled.
#include <stdint.h>
uint32_t top(int16_t x0, uint16_t *o1, int16_t m2[8]) {
  #pragma HLS resource core=RAM_1P latency=2 variable=m2
  uint32_t sum = 0;
  for (int i3 = 0; i3 < 3; i3++) {
    #pragma HLS pipeline II=1 rewind
{
      m2[(1) + 0] = (((int8_t)(*o1) >> 3) + 0 >= 0 && ((int8_t)(*o1) >> 3) + 0 < 8 ? m2[((int8_t)(*o1) >> 3) + 0] : 4291573401u);
    }
  }
  return sum + m2[1];
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int16_t x0; x0 = random_input(); GIVE(x0);
    static uint16_t o1; o1 = random_input(); GIVE(o1);
    static int16_t m2[8]; for (int k0 = 0; k0 < 8; k0++) m2[k0] = random_input(); GIVE(m2);
    uint32_t result = top(x0, &o1, m2);
    RETURNED(result);
    EXPECT(o1);
    EXPECT(m2);
  }
}
#endif
