// Loops of equal, unequal and variable lengths merge, also where one feeds the next. One that would
// overtake its predecessor stays apart, unless -force says that it does not.
// tcl: set_directive_loop_merge top/block
// figures: copy.trips = 16, fill.trips = 8
// log: Merging loop 'sum' (@sum) into loop 'copy'
// log: Merging loop 'part' (@part) into loop 'copy'
// warning: Merging loop 'forced' (@forced) into loop 'fill' (@fill) only because of -force: the second might use 'more'
// warning: Cannot merge loop 'reverse' (@reverse) into loop 'copy' (@copy): the second might use 'kept'

int top(const int in[16], int out[16], int more[16], unsigned char count) {
  int kept[16], total = 0, partial = 0;
block: {
copy:
  for (int i = 0; i < 16; i++) kept[i] = in[i] + 1; // @copy
sum:
  for (int i = 0; i < 12; i++) total += kept[i]; // @sum
part:
  for (int i = 0; i < 16 && i < count; i++) partial ^= in[i]; // @part
reverse:
  for (int i = 0; i < 16; i++) out[i] = kept[15 - i]; // @reverse
}
  {
#pragma HLS loop_merge force
  fill:
    for (int i = 0; i < 8; i++) more[2 * i] = total; // @fill
  forced:
    for (int i = 0; i < 8; i++) more[15 - 2 * i] = i; // @forced
  }
  return total + partial;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) {
    int in[16], out[16] = {0}, more[16] = {0};
    RANDOMIZE(in);
    top(in, out, more, random_below(17));
  }
  return 0;
}
#endif
