// A dataflow loop is asked to be flattened into a loop that writes the same array.
#include <stdint.h>
uint32_t top(uint32_t x0, int64_t m1[20]) {
  uint32_t sum = 0;
  for (int64_t i4 = 2; i4 != 9; i4++) {
    #pragma HLS loop_flatten
    for (int i5 = 7; i5 > 0; i5--) {
      #pragma HLS dataflow
      m1[i5] = 1;
    }
    m1[0] = 1;
  }
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static uint32_t x0; x0 = random_input(); GIVE(x0);
    static int64_t m1[20]; for (int k0 = 0; k0 < 20; k0++) m1[k0] = random_input(); GIVE(m1);
    uint32_t result = top(x0, m1);
    RETURNED(result);
    EXPECT(m1);
  }
}
#endif
