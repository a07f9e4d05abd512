// A last member that is declared with one element runs on through the buffer that holds its struct.
#include <stdint.h>

struct Message {
  uint8_t kind;
  uint8_t text[1];
};

uint8_t top(const uint8_t in[16], int index) {
  uint8_t buffer[16];
#pragma HLS array_partition variable=buffer cyclic factor=4
  for (int at = 0; at < 16; at++) buffer[at] = in[at];
  return ((struct Message *)buffer)->text[index];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 15; call += 2) {
    uint8_t in[16];
    RANDOMIZE(in);
    top(in, call);
  }
  return 0;
}
#endif
