// With no directive, an array has one port until a cycle can use two, a struct has a port for each member, an
// enum has 32 bits, and globals stay inside.
// ports: rolled_q0 unrolled_q0 unrolled_q1
// no ports: rolled_q1 history_q0 history_d0
// figures: mode.bits = 32, sample_tag.bits = 16, sample_bytes_address0.bits = 2, sample_bytes_q0.bits = 8

struct sample {
  unsigned short tag;
  unsigned char bytes[4];
};
enum mode { SLOW, FAST };

int history[70];

int top(const short rolled[4], const short unrolled[4], struct sample sample, enum mode mode) {
  int sum = sample.tag;
  for (int i = 0; i < 4; i++) sum += rolled[i] ^ sample.bytes[i];
  for (int i = 0; i < 4; i++) {
#pragma HLS unroll
    sum ^= unrolled[i] << i;
  }
  return history[mode == FAST ? 69 : sample.tag % 4] += sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  short words[2][4];
  struct sample sample;
  for (int call = 0; call < 6; call++) {
    RANDOMIZE(words), RANDOMIZE(sample);
    top(words[0], words[1], sample, call & 1);
  }
  return 0;
}
#endif
