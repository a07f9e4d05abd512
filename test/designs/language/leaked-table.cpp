// What a function fills from constants is no table if its address gets out, and others write through that.
// no log: at compile time

struct Queue {
  unsigned words[4];
  void reset() {
    for (int i = 0; i < 4; i++) words[i] = 7;
  }
};

static Queue queue;
static unsigned *current;

static void restart() {
  queue.reset();
  current = queue.words;
}

unsigned top(unsigned x) {
  restart();
  const unsigned before = current[x >> 2 & 3];
  current[x & 3] = x;
  return before + current[1];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) top(random_bits());
  return 0;
}
#endif
