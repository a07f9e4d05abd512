#include "models.h"

uint16_t mix(uint16_t a, const uint16_t &b, uint16_t *gap) {
  if (a >= b) *gap = a - b;
  return a ^ (b << SWAP | b >> SWAP);
}

uint16_t swap_bytes(uint16_t word) { return word << 8 | word >> 8; }

void drain(Bytes &in, Bytes &out, uint8_t words[3], unsigned &total) {
  static unsigned calls;
  total += calls++;
  for (int i = 0; i < 3; i++) {
    out.write(words[i]);
    words[i] += in.read();
  }
}
