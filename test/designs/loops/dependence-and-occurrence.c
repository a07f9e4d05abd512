// A slow update through a data index holds a pipeline at II 3, until the user says that it cannot meet the
// next one, or that it happens only in every fourth iteration.
// tcl: set_directive_dependence -variable bins -type inter -dependent false top/waived
// tcl: set_directive_occurrence -cycle 4 top/seldom
// tcl: config_schedule -verbose -relax_ii_for_timing -effort high
// figures: held.ii = 3, waived.ii = 1, rare.ii = 1
// warning: Loop 'held' (@held) has II 3, not 1
// log: The longest path of loop 'held'

void top(const unsigned char keys[16], int bins[16], int slow[16], int spaced[16]) {
held:
  for (int i = 0; i < 16; i++) { // @held
#pragma HLS pipeline
    slow[keys[i] & 3] = slow[keys[i] & 3] * keys[i] + 1;
  }
waived:
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    bins[keys[i] & 15] = bins[keys[i] & 15] * keys[i] + 1;
  }
rare:
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    if (i % 4 == 0) {
    seldom:
      spaced[keys[i] & 1] = spaced[keys[i] & 1] * keys[i] + 1;
    }
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 5; call++) {
    unsigned char keys[16];
    int bins[16], slow[16], spaced[16];
    for (int i = 0; i < 16; i++) keys[i] = (unsigned char)((5 * i + call) & 15);
    RANDOMIZE(bins), RANDOMIZE(slow), RANDOMIZE(spaced);
    top(keys, bins, slow, spaced);
  }
  return 0;
}
#endif
