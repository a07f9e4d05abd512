// A constant just below 2 ** 31, which GHDL cannot read as an integer.
#include "types.h"
#include <stdint.h>
uint32_t top(int8_t x0) {
  uint32_t sum = 0;
  static ap_int<7> a1[5] = {78};
  int8_t v3 = ((0) - ((1) + 2 >= 0 && (1) + 2 < 5 ? a1[((int8_t)a1[0].to_int64() % 24) + 2].range(6, 0).to_uint64() : 2));
  for (int k0 = 0; k0 < 5; k0++) sum = 3 * sum + a1[k0].range(6, 0).to_uint64();
  sum = 3 * sum + v3;
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int8_t x0; x0 = random_input(); GIVE(x0);
    uint32_t result = top(x0);
    RETURNED(result);
  }
}
#endif
