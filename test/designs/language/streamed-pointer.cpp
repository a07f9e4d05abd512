// A pointer that comes out of a stream points where the one that went in did.
#include <hls_stream.h>
#include <stdint.h>

void top(const uint32_t in[8], unsigned index, uint32_t out[3]) {
  uint32_t first[4], second[4];
  for (int at = 0; at < 4; at++) first[at] = in[at], second[at] = in[at + 4];
  hls::stream<uint32_t *, 2> buffers;
  uint32_t *current = first;
  for (int turn = 0; turn < 3; turn++) {
    out[turn] = current[index & 3];
    buffers.write(second);
    current = buffers.read();
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    uint32_t in[8], out[3];
    RANDOMIZE(in);
    top(in, call, out);
  }
  return 0;
}
#endif
