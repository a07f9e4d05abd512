// A pointer whose low bits are masked off no longer points where it did.
#include <stdint.h>

uint32_t top(const uint32_t in[8], unsigned index) {
  _Alignas(16) uint32_t words[8];
  for (int at = 0; at < 8; at++) words[at] = in[at];
  const uint32_t *line = (uint32_t *)((uintptr_t)(words + 7) & ~(uintptr_t)15);
  return line[index & 3];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    uint32_t in[8];
    RANDOMIZE(in);
    top(in, call);
  }
  return 0;
}
#endif
