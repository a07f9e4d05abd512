// Every array inside the design becomes registers, up to the greatest size allowed.
// tcl: config_array_partition -scalarize_all -maximum_size 8
// modules: top_nine_ram
// no modules: top_five_ram
// ports: in_r_q0

int top(const int in[2], int at) {
  static int five[5], nine[9];
  five[at % 5] += in[0], nine[at % 9] += in[1];
  return five[4 - at % 5] + nine[8 - at % 9];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int in[2];
  for (int call = 0; call < 10; call++) {
    RANDOMIZE(in);
    top(in, call);
  }
  return 0;
}
#endif
