// A loop that works in place on a bus does not rewind into a call that would read ahead of its writes.
// warning: the next call could read 'data' before this one's writes have landed
// cosim: waits
#include "bench.h"

void top(unsigned data[2]) {
#pragma HLS interface m_axi port=data offset=slave
  for (int round = 0; round < 6; round++) {
#pragma HLS dataflow
    for (int i = 0; i < 2; i++) {
#pragma HLS pipeline rewind
      data[i] = data[i] * 3 + round;
    }
  }
}

int main(void) {
  unsigned data[2];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(data);
    top(data);
  }
  return 0;
}
