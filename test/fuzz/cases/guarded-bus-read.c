// A read that a test keeps in bounds must not reach the bus when the test fails.
#include <stdint.h>
uint32_t top(int32_t words[16]) {
#pragma HLS interface ap_bus port=words
  int at = (int8_t)words[5] % 12;
  return at >= 0 ? words[at] : 9;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    int32_t words[16];
    for (int k = 0; k < 16; k++) words[k] = random_input();
    words[5] = 3 - 2 * call;
    GIVE(words);
    uint32_t result = top(words);
    RETURNED(result);
  }
}
#endif
