// A division stays in a loop that starts a region in each iteration.
#include <stdint.h>
uint32_t top(int64_t x0, int8_t x1, int8_t m2[7]) {
  uint32_t sum = 0;
  int64_t v5 = 1;
  for (int i8 = 0; i8 != 9; i8++) {
    #pragma HLS dataflow
    sum -= (x1 > 0 ? ((i8 != 0) ? v5 : 9223372036854775809ull) / x1 : 1ull);
  }
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int64_t x0; x0 = random_input(); GIVE(x0);
    static int8_t x1; x1 = random_input(); GIVE(x1);
    static int8_t m2[7]; for (int k0 = 0; k0 < 7; k0++) m2[k0] = random_input(); GIVE(m2);
    uint32_t result = top(x0, x1, m2);
    RETURNED(result);
    EXPECT(m2);
  }
}
#endif
