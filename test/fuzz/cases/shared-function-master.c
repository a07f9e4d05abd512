// A master's only word is read by a function that is also given a local.
#include <stdint.h>
static uint32_t f15(int8_t x13, int16_t *q12) {
  uint32_t sum = 1;
  return sum + (uint16_t)(int32_t)(*q12);
}
uint32_t top(int8_t x0, int16_t *o1) {
  #pragma HLS interface m_axi offset=direct bundle=other port=o1
  #pragma HLS allocation instances=f15 limit=1 function
  uint32_t sum = 0;
  int8_t a2[9] = {0};
  int16_t v3 = 1;
  for (int16_t i20 = 1; i20 < 7; i20++) {
    { uint32_t r21 = f15((1), &(*o1)); a2[i20 + -1] += r21; }
  }
  { int i23 = 0; do {
{
      if (0) {
      } else {
        { uint32_t r25 = f15(8, &v3); v3 += r25; }
      }
    }
  } while (0); }
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int8_t x0; x0 = random_input(); GIVE(x0);
    static int16_t o1; o1 = random_input(); GIVE(o1);
    uint32_t result = top(x0, &o1);
    RETURNED(result);
    EXPECT(o1);
  }
}
#endif
