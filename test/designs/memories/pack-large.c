// A packed struct of 4096 ints is one port of 131072 bits.
// tcl: set_directive_data_pack top block
// figures: block_r.bits = 131072, latency = 0

struct block {
  int words[4096];
};

int top(const struct block *block) { return block->words[0] + block->words[1234] - block->words[4095]; }

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  static struct block block;
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(block);
    top(&block);
  }
  return 0;
}
#endif
