// Seeded inputs for the benches. A bench only has to call `top`: exact co-simulation compares every
// output of the RTL with that of the compiled C.
#ifndef BENCH_H
#define BENCH_H

#include <stddef.h>
#include <stdint.h>

static inline uint64_t random_bits(void) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (state ^ state >> 29) * 0x9e3779b97f4a7c15u ^ state >> 32;
}

static inline int random_below(int limit) { return (int)((random_bits() >> 8) % (uint64_t)limit); }

// Half of these lie at or beside a power of two or its negation, where arithmetic goes wrong.
static inline uint64_t random_edge(void) {
  static const int powers[] = {0, 0, 1, 7, 8, 15, 16, 31, 31, 32, 63, 63};
  if (random_below(2)) return random_bits() >> random_below(2) * random_below(64);
  uint64_t value = ((uint64_t)1 << powers[random_below(12)]) + random_below(3) - 1;
  return random_below(2) ? value : -value;
}

static inline void random_bytes(void *target, size_t count) {
  for (size_t i = 0; i < count; i++) ((unsigned char *)target)[i] = (unsigned char)random_below(256);
}

#define RANDOMIZE(object) random_bytes(&(object), sizeof(object))

#endif
