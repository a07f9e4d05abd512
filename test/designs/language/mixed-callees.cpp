// Tables that hold functions of several types: a struct of function pointers, and virtual functions.
#include <stdint.h>

static uint32_t state;
static uint32_t plus(uint32_t by) { return state + by; }
static uint32_t times(uint32_t by) { return state * by; }
static uint8_t low(uint32_t mask) { return state & mask; }
static void set(uint32_t value) { state = value; }
static void mix(uint32_t value) { state ^= value; }

struct Operations {
  uint32_t (*get)(uint32_t);
  uint8_t (*part)(uint32_t);
  void (*put)(uint32_t);
};

struct Shape {
  virtual uint32_t area() const = 0;
  virtual void grow(uint8_t by) = 0;
  virtual bool isLarge() const { return area() > 100; }
};

struct Square : Shape {
  uint32_t side = 1;
  uint32_t area() const override { return side * side; }
  void grow(uint8_t by) override { side += by; }
};

struct Strip : Shape {
  uint32_t length = 2;
  uint32_t area() const override { return 3 * length; }
  void grow(uint8_t by) override { length += by; }
};

uint32_t top(uint8_t choice, uint32_t value) {
  Operations table[2] = {{plus, low, set}, {times, low, mix}};
  table[choice >> 2 & 1].put = choice & 8 ? set : mix;
  const Operations &chosen = table[choice & 1];
  chosen.put(value);

  Square square;
  Strip strip;
  Shape *shape = choice & 2 ? (Shape *)&square : &strip;
  shape->grow(value);
  return chosen.get(3) + chosen.part(0x3c) + 2 * shape->area() + shape->isLarge();
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 16; call++) top(call, random_bits());
  return 0;
}
#endif
