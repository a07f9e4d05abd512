// A pipelined call reads a RAM in its first cycle and near its last, while stalls start later calls off the beat.
// tcl: create_clock -period 4
// stalls: 911
#include <stdint.h>
uint32_t top(int8_t x0, uint32_t x1, uint32_t m2[3], int8_t m3[5][4]) {
  #pragma HLS array_partition block factor=3 dim=1 variable=m2
  #pragma HLS array_partition complete dim=1 variable=m3
  uint32_t sum = 0;
  uint32_t v4 = ((int16_t)(((int8_t)x1 >> 3) + -3 >= 0 && ((int8_t)x1 >> 3) + -3 < 3 ? m2[((int8_t)x1 >> 3) + -3] : (1)) * (m3[0][1] - m2[1]));
  int32_t a5[9];
  for (int k0 = 0; k0 < 9; k0++) a5[k0] = (1) + 8 * k0;
  #pragma HLS pipeline II=3 enable_flush
  a5[6] = a5[(uint8_t)v4 % 9] + (1);
  for (int i6 = 4; i6 >= 0; i6--) {
    sum += (int8_t)((sum | m2[(1) % 3]) - (v4 <= 6));
  }
  if ((1) + 0 >= 0 && ((int8_t)m2[2] % 24) + 0 < 3) m2[(1) + 0] = ((1) + 0 >= 0 && (1) + 0 < 5 && ((int8_t)sum >> 3) + -3 >= 0 && (1) + -3 < 4 ? m3[(1) + 0][((int8_t)sum >> 3) + -3] : 4294967290u);
  return sum + ((int8_t)m3[1][0] >> 2);
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int8_t x0; x0 = random_input(); GIVE(x0);
    static uint32_t x1; x1 = random_input(); GIVE(x1);
    static uint32_t m2[3]; for (int k0 = 0; k0 < 3; k0++) m2[k0] = random_input(); GIVE(m2);
    static int8_t m3[5][4]; for (int k0 = 0; k0 < 5; k0++) for (int k1 = 0; k1 < 4; k1++) m3[k0][k1] = random_input(); GIVE(m3);
    uint32_t result = top(x0, x1, m2, m3);
    RETURNED(result);
    EXPECT(m2);
    EXPECT(m3);
  }
}
#endif
