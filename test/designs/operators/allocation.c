// Limits on operations trade cycles for units: eight multiplications need two DSPs, and one adder, one
// comparator, one shifter and one divider do all the rest.
// tcl: set_directive_allocation -limit 1 -type core top AddSub
// tcl: set_directive_allocation -limit 1 -type operation top icmp
// tcl: set_directive_allocation -limit 1 -type operation top sdiv
// tcl: config_bind -min_op ashr -effort high
// figures: dsp = 2
// modules: top_addsub_32_unit1 top_compare_32_unit1 top_ashr_32_unit1

int top(int a, int b, int c, int d) {
#pragma HLS allocation instances=mul limit=2 operation
  short p = a, q = b, r = c, s = d;
  unsigned char t = a >> 16, u = b >> 16;
  int products = (p * q ^ r * s) + (p * r ^ q * s) - (p * s ^ q * r) + (t * u ^ t * p);
  int flags = (a < b) | ((unsigned)c < (unsigned)d) << 1 | (p == r) << 2 | (q < s) << 3;
  int quotients = p / (u | 1) ^ t % (u >> 4 | 1);
  return products ^ flags ^ quotients ^ a >> (b & 31) ^ r >> (d & 7);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 40; call++) {
    top((int)random_edge(), (int)random_edge(), (int)random_edge(), (int)random_edge());
  }
  return 0;
}
#endif
