// Pointers that move by unknown amounts, and do not stay in the member of a struct where they seem to start.
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct Packet {
  uint8_t tag[4];
  uint32_t value;
};

struct Front {
  uint32_t front[4];
};

struct Back {
  uint32_t back[4];
};

struct Both : Front, Back {};

struct Halves {
  uint32_t low[4], high[4];
};

void top(const uint32_t in[8], int bytes, size_t words, int index, long before, uint32_t out[6]) {
  Packet packet = {{1, 2, 3, 4}, in[0]};
  uint32_t hash = 0;
  for (int at = 0; at < bytes; at++) hash = hash * 31 + ((uint8_t *)&packet)[at];
  out[0] = hash;

  static Halves halves;
  memcpy(&halves, in, words * 4);
  out[1] = halves.high[index & 3];

  const uint32_t *end = halves.low + 4;
  out[2] = end[before];

  Halves other = {{in[1], in[2], in[3], in[4]}, {5, 6, 7, 8}};
  const Halves *found = (Halves *)((char *)other.high - offsetof(Halves, high));
  const uint32_t *low = found->low;
  out[3] = low[index];

  const char *even = (const char *)&halves, *uneven = even;
  for (size_t at = 0; at < words; at++, even += 4) {
    uint32_t first, second;
    memcpy(&first, even, 4), memcpy(&second, uneven, 4);
    hash = hash * 31 + first + 5 * second;
    if (second & 7) uneven += 4;
  }
  out[5] = hash;

  Both local = {};
  uint32_t *next = local.back;
  for (int at = 0; at < 4; at++)
    if (in[at] & 1) *next++ = in[at];
  out[4] = local.front[index & 3] + 3 * local.back[index & 1];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) {
    uint32_t in[8], out[6];
    RANDOMIZE(in);
    top(in, 8 - call, 8 - call % 2, call % 4, -1 - call % 4, out);
  }
  return 0;
}
#endif
