// A loop that fills a table uses values computed before it: a call's result, and a row's address.
#include <stdint.h>
static const uint8_t rows[2][8] = {{1, 2, 3, 4, 5, 6, 7, 8}, {9, 8, 7, 6, 5, 4, 3, 2}};
static uint32_t scale(void) {
  uint32_t value = 1;
  for (int i = 0; i < 5; i++) value = 3 * value + i;
  return value;
}
uint32_t top(uint8_t x) {
  uint32_t table[8];
  const uint8_t *places[8];
  const uint32_t base = scale();
  for (int i = 0; i < 8; i++) table[i] = base + i;
  for (int i = 0; i < 8; i++) places[i] = &rows[1][3];
  return table[x & 7] + *places[x >> 5];
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static uint8_t x; x = random_input(); GIVE(x);
    uint32_t result = top(x);
    RETURNED(result);
  }
}
#endif
