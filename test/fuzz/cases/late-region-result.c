// A region whose cycles are estimated, and whose result is sent in its process's last cycle.
#include <stdint.h>
uint32_t top(uint8_t x, int8_t *word) {
#pragma HLS interface ap_hs port=word
#pragma HLS dataflow
  return (int8_t)x % 24 > 1 ? *word : 7;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static uint8_t x; x = random_input(); GIVE(x);
    static int8_t word; word = random_input(); GIVE(word);
    uint32_t result = top(x, &word);
    RETURNED(result);
    EXPECT(word);
  }
}
#endif
