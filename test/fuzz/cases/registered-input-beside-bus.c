// A port's register is no FIFO, so a transfer in the same cycle must not wait for it.
#include <stdint.h>
uint32_t top(int32_t x, int32_t words[3]) {
#pragma HLS interface ap_vld register port=x
#pragma HLS interface m_axi port=words
  uint32_t sum = x;
  for (int i = 0; i < 3; i++) sum += words[i] ^ x;
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    int32_t x;
    x = random_input();
    GIVE(x);
    int32_t words[3];
    RANDOMIZE(words);
    GIVE(words);
    uint32_t result = top(x, words);
    RETURNED(result);
    EXPECT(words);
  }
}
#endif
