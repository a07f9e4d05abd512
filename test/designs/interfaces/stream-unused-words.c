// A streamed array gives up every word, even where unrolling shows that some are not used.
#include "bench.h"

void top(const short in[8], short out[4]) {
#pragma HLS interface ap_fifo port=in
  for (int i = 0; i < 8; i++) {
#pragma HLS unroll
    const short word = in[i];
    out[i / 2] = i % 2 ? word * 3 : 0;
  }
}

int main(void) {
  short in[8], out[4];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(in);
    top(in, out);
  }
  return 0;
}
