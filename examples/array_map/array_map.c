// Two tables would each take a block RAM. Side by side they fit in one, and are still read in one cycle.

#include "array_map.h"

uint32_t array_map(uint8_t source, uint8_t size) {
  static uint16_t bytes[256];
  static uint8_t packets[256];
  bytes[source] += size;
  packets[source]++;
  return packets[source] << 16 | bytes[source];
}
