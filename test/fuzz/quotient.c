#include <stdint.h>
uint32_t top(int8_t x, int8_t y) {
  uint32_t sum = 0;
  sum += x / y;
  for (int i = 0; i < 4; i++) {
#pragma HLS pipeline
    sum += i;
  }
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  int8_t x = -100, y = -7;
  GIVE(x);
  GIVE(y);
  uint32_t result = top(x, y);
  RETURNED(result);
}
#endif
