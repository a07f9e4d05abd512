// Structs by value and by pointer, nested, in arrays and holding arrays; unions, bit-fields and enumerations.
#include <stdint.h>

enum shape { DOT = -1, LINE, BOX = 5 };

typedef struct {
  short x, y;
} point;

typedef struct {
  point corners[3];
  enum shape shape;
  char tag;
  long long area;
} figure;

typedef union {
  uint32_t whole;
  uint8_t bytes[4];
  float real;
  struct {
    unsigned low : 5;
    int middle : 13;
    unsigned high : 14;
  } fields;
} word;

struct __attribute__((packed)) header {
  char kind;
  int length;
  short check;
};

static point moved(point from, point by) { return (point){from.x + by.x, from.y + by.y}; }

static figure shifted(figure given, point by) {
  for (int i = 0; i < 3; i++) given.corners[i] = moved(given.corners[i], by);
  return given;
}

point top(figure figures[4], point by, word *packed, struct header *header, unsigned char pick) {
  figure local[2] = {{.shape = DOT}, figures[pick & 3]};
  local[pick >> 7] = shifted(local[1], by);
  figure *chosen = pick & 4 ? &local[0] : &local[1];
  chosen->area += chosen->corners[pick % 3].x * (chosen->shape == DOT ? 1 : by.y);
  figures[pick >> 3 & 3] = *chosen;

  word copy = *packed;
  copy.bytes[pick >> 5 & 3] ^= pick;
  copy.fields.middle -= copy.fields.low;
  copy.real = -copy.real;
  packed->whole = copy.whole + copy.fields.middle;
  header->length += header->kind;
  header->check = ((unsigned char *)header)[pick % 7];
  return moved(local[0].corners[2], by);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  figure figures[4];
  point by;
  word packed;
  struct header header;
  for (int call = 0; call < 30; call++) {
    RANDOMIZE(figures), RANDOMIZE(by), RANDOMIZE(packed), RANDOMIZE(header);
    top(figures, by, &packed, &header, random_bits());
  }
  return 0;
}
#endif
