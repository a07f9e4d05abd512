#ifndef ARRAY_MAP_H
#define ARRAY_MAP_H

#include <stdint.h>

// Gives the bytes and, above them, the packets that a source has sent so far.
uint32_t array_map(uint8_t source, uint8_t size);

#endif
