// A reshaped RAM with one port takes an element a cycle through lane enables, and gives eight a cycle.
// figures: fill.ii = 1, add.ii = 1, add.trips = 32, bram = 2
// log: Reshaping the array 'buffer' (@buffer) by cyclic factor 8 in dimension 1.

int top(const unsigned char in[256]) {
  unsigned char buffer[256];
#pragma HLS array_reshape variable=buffer cyclic factor=8 // @buffer
#pragma HLS resource variable=buffer core=RAM_1P_BRAM
  int sum = 0;
fill:
  for (int i = 0; i < 256; i++) {
#pragma HLS pipeline
    buffer[255 - i] = in[i];
  }
add:
  for (int i = 0; i < 256; i++) {
#pragma HLS pipeline
#pragma HLS unroll factor=8
    sum += buffer[i];
  }
  return sum * 256 + buffer[in[0]];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  unsigned char in[256];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(in);
    top(in);
  }
  return 0;
}
#endif
