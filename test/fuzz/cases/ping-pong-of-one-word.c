// A bank of one word has no address of its own to put beside the number of its copy.
#include <stdint.h>
uint32_t top(uint32_t x) {
#pragma HLS dataflow
  uint32_t words[6], sum = 0;
#pragma HLS array_partition variable=words cyclic factor=4
  for (int i = 0; i < 6; i++) words[i] = x + i;
  for (int i = 0; i < 6; i++) sum = 3 * sum + words[i];
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    uint32_t x;
    x = random_input();
    GIVE(x);
    uint32_t result = top(x);
    RETURNED(result);
  }
}
#endif
