// A pipeline reads an ap_vld input on a condition that takes a cycle to decide.
// tcl: create_clock -period 3.3
#include <stdint.h>
uint32_t top(int32_t x0, uint32_t x1, int32_t x2, int32_t *o3, int32_t *o4) {
  #pragma HLS interface ap_vld port=o3
  uint32_t sum = 0;
  static uint32_t v5 = 38;
  #pragma HLS pipeline II=1
  if ((1) == x1) {
  } else {
    v5 += ((int8_t)(1) * (*o3));
  }
  return sum + (1);
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int32_t x0; x0 = random_input(); GIVE(x0);
    static uint32_t x1; x1 = random_input(); GIVE(x1);
    static int32_t x2; x2 = random_input(); GIVE(x2);
    static int32_t o3; o3 = random_input(); GIVE(o3);
    static int32_t o4; o4 = random_input(); GIVE(o4);
    uint32_t result = top(x0, x1, x2, &o3, &o4);
    RETURNED(result);
    EXPECT(o3);
    EXPECT(o4);
  }
}
#endif
