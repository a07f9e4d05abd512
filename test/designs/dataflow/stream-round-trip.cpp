// A stream that leads from a later process back to an earlier one makes iterations wait for each other, by as much
// as its first contents decide. The report's figures are then marked as estimates.
// log: The latency and interval of loop 'tiles' (@tiles) are estimates
// cosim: waits
#include "hls_stream.h"

void top(const int in[16], int out[4], int seed) {
  hls::stream<int> carried;
#pragma HLS stream variable = carried depth = 8
  for (int i = 0; i < 4; i++) carried.write(seed);
tiles:
  for (int tile = 0; tile < 4; tile++) { // @tiles
#pragma HLS dataflow
    int sums[4];
    for (int i = 0; i < 4; i++) sums[i] = in[4 * tile + i] + carried.read();
    for (int i = 0; i < 4; i++) carried.write(sums[3 - i]);
  }
  for (int i = 0; i < 4; i++) out[i] = carried.read();
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    int in[16], out[4];
    RANDOMIZE(in);
    top(in, out, call);
  }
  return 0;
}
#endif
