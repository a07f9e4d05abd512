// A byte that wanders either side of zero is summed as the large number that it wraps to.
#include <stdint.h>

uint32_t top(const uint32_t steps[8], uint32_t *other) {
  uint32_t first = 0;
  uint8_t place = 0;
  uint32_t second = 0;
  for (int i = 0; i < 8; i++) {
    first += place + (steps[i] >> 30 & 1);
    second += place + (steps[i] >> 31);
    place = steps[i] & 1 ? place + 1 : place - 1;
  }
  *other = first;
  return second;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) {
    uint32_t steps[8], other;
    RANDOMIZE(steps);
    top(steps, &other);
  }
  return 0;
}
#endif
