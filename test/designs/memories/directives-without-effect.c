// Memory directives that can do nothing, or that disagree, say so.
// tcl: set_directive_array_partition -type cyclic -factor 2 top a
// tcl: set_directive_resource -core RAM_1P_URAM top b
// warning: This one holds: set_directive_array_partition -type cyclic -factor 2
// warning: 'count' (@scalar) is not an array of data, so array_reshape has no effect
// warning: 'b' (@pack) holds no struct of data
// warning: The factor has no effect, because the type is 'complete': #pragma HLS array_partition at @factor
// warning: because 'c' is split into registers
// warning: 'b' is built from block RAM and not from UltraRAM, because xc7z020-clg400-1 has none
// ports: a_1_q0
// no ports: a_2_q0
// figures: bram = 1

int top(const int a[8], int at) {
  static int b[8], c[8], count;
#pragma HLS array_partition variable=a block factor=4
#pragma HLS array_reshape variable=count // @scalar
#pragma HLS data_pack variable=b // @pack
#pragma HLS array_partition variable=c factor=2 // @factor
#pragma HLS resource variable=c core=RAM_1P
  b[at] += a[at], c[at] ^= b[7 - at];
  return c[7 - at] + count++;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int a[8];
  for (int call = 0; call < 8; call++) {
    RANDOMIZE(a);
    top(a, call);
  }
  return 0;
}
#endif
