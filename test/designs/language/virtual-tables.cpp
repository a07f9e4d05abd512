// Virtual tables: entries of several types, a virtual destructor, several bases and a virtual one.

struct gain {
  int factor = 5;
  virtual ~gain() {}
  virtual int apply(int x) { return x * factor; }
  virtual void retune() { factor++; }
  virtual long long wide(long long x) { return x << 33; }
};

struct named {
  int tag = 3;
  virtual int label() { return tag; }
};

struct clipped : named, gain {
  int apply(int x) override { return x > 9 ? tag : x; }
  long long wide(long long x) override { return -x; }
};

struct left : virtual gain {
  int bias = 1;
};

struct right : virtual gain {
  short step = 2;
  int apply(int x) override { return x + step + factor; }
  void retune() override { step *= 3; }
};

struct diamond : left, right {};

struct pair {
  int x, y;
  int plus(int k) { return x + k; }
  int minus(int k) { return y - k; }
};

int top(int x, unsigned char pick) {
  gain plain;
  clipped second;
  diamond third;
  gain *chosen = pick & 1 ? &plain : pick & 2 ? (gain *)&second : (gain *)&third;
  chosen->retune();
  pair both = {x, pick};
  int (pair::*method)(int) = pick & 4 ? &pair::plus : &pair::minus;
  return chosen->apply(x) + (int)(chosen->wide(x) >> 32) + third.bias + (both.*method)(3);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 16; call++) top(random_edge(), call);
  return 0;
}
#endif
