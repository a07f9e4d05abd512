// Each dimension of a port can be split, and 13 elements in 4 blocks are 3, 3, 3 and 4.
// tcl: set_directive_array_partition -dim 3 top last
// tcl: set_directive_array_partition top first
// tcl: set_directive_array_partition -type block -factor 4 top uneven
// tcl: set_directive_array_partition -type block -factor 2 -dim 2 top halves
// ports: last_0_q0 last_3_q0 first_0_q0 first_9_q0 uneven_3_we0 halves_1_q0
// no ports: last_4_q0 first_10_q0 uneven_4_we0 halves_2_q0
// figures: last_0_address0.bits = 6, first_0_address0.bits = 5, halves_0_address0.bits = 4
// figures: uneven_2_address0.bits = 2, uneven_3_address0.bits = 2

void top(const char last[10][6][4], const char first[10][6][4], const char halves[6][4], int uneven[13],
         int i, int j, int k) {
  for (int n = 0; n < 13; n++) uneven[n] = n + last[i][j][k] * first[i][j][k] - halves[j][k];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  char last[10][6][4], first[10][6][4], halves[6][4];
  int uneven[13];
  for (int call = 0; call < 12; call++) {
    RANDOMIZE(last), RANDOMIZE(first), RANDOMIZE(halves);
    top(last, first, halves, uneven, random_below(10), random_below(6), random_below(4));
  }
  return 0;
}
#endif
