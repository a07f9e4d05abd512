// A process that writes over what an earlier one reads from a bus waits for it, though nothing else joins them.
// warning: take turns on it
// cosim: waits
#include "bench.h"

void top(int data[32], int copy[32], int seed) {
#pragma HLS interface m_axi port=data offset=slave
#pragma HLS dataflow
  for (int i = 0; i < 32; i++) copy[i] = data[31 - i];
  for (int i = 0; i < 32; i++) data[i] = seed + i;
}

int main(void) {
  int data[32], copy[32] = {0};
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(data);
    top(data, copy, call);
  }
  return 0;
}
