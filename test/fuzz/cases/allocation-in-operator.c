// A function that a pipeline holds whole is asked to share its adders.
// tcl: config_compile -pipeline_loops 6
#include <stdint.h>
static uint32_t f25(int8_t x22, uint8_t x23) {
  #pragma HLS allocation instances=add limit=2 operation
  uint32_t sum = 1;
  sum -= x23;
{
    sum += (x22 & 15);
    sum += (~x23);
  }
  return sum + (x22 <= 18446743958640071191ull);
}
uint32_t top(int8_t x0, int8_t x1, int8_t x2, int8_t m3[3], int8_t *o4) {
  #pragma HLS allocation instances=f25 limit=1 function
  uint32_t sum = 0;
  static int8_t v21 = 34;
  for (int64_t i26 = 2; i26 < 10; i26++) {
    for (int i27 = 0; i27 <= 7; i27 += 2) {
      switch (0) {
      case 0: {
        { uint32_t r28 = f25((i26 + i27 + -2), ((*o4) & 3)); (*o4) += r28; }
      }
      }
    }
  }
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int8_t x0; x0 = random_input(); GIVE(x0);
    static int8_t x1; x1 = random_input(); GIVE(x1);
    static int8_t x2; x2 = random_input(); GIVE(x2);
    static int8_t m3[3]; for (int k0 = 0; k0 < 3; k0++) m3[k0] = random_input(); GIVE(m3);
    static int8_t o4; o4 = random_input(); GIVE(o4);
    uint32_t result = top(x0, x1, x2, m3, &o4);
    RETURNED(result);
    EXPECT(m3);
    EXPECT(o4);
  }
}
#endif
