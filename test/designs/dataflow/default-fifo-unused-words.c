// An array that streams by default gives up every word, even where unrolling shows that some are not used.
// tcl: config_dataflow -default_channel fifo
// log: 'passed'
#include "bench.h"

void top(const short in[16], short out[8]) {
#pragma HLS dataflow
  short passed[16];
  for (int i = 0; i < 16; i++) passed[i] = in[i] + 1;
  for (int i = 0; i < 8; i++) {
    short kept = 0;
    for (int j = 0; j < 2; j++) {
#pragma HLS unroll
      kept = passed[2 * i + j];
    }
    out[i] = kept;
  }
}

int main(void) {
  short in[16], out[8] = {0};
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(in);
    top(in, out);
  }
  return 0;
}
