// hls::burst_maxi makes the requests that the code asks for, and ports under an alias keep their order.
// tool: vitis_hls
// tcl: create_clock -period 12
// cosim: stalls
// cosim: waits
// figures: copy.ii = 1
// warning: Loop 'chase'
#include <hls_burst_maxi.h>

static int sum(hls::burst_maxi<int> from, int count) {
  int total = 0;
  for (int i = 0; i < count; i++) total += from.read();
  return total;
}

void top(hls::burst_maxi<int> from, hls::burst_maxi<int> to, int count, int *behind, int *ahead) {
#pragma HLS interface mode=m_axi port=from depth=64
#pragma HLS interface mode=m_axi port=to depth=64
#pragma HLS interface mode=m_axi port=behind depth=6 bundle=left
#pragma HLS interface mode=m_axi port=ahead depth=6 bundle=right
#pragma HLS alias ports=behind,ahead distance=1
  from.read_request(40, count);
  from.read_request(3, 20);
  const int total = sum(from, count);
  to.write_request(7, 20);
copy:
  for (int i = 0; i < 20; i++) to.write(from.read() + total, i == 4 ? 5 : -1);
  to.write_request(0, 0);
  to.write_response();
  to.write_response();
chase:
  for (int i = 0; i < 6; i++) ahead[i] = behind[i] * 3 + 1;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  int from[64], to[64], shared[7];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(from), RANDOMIZE(to), RANDOMIZE(shared);
    top(from, to, 19 * call, shared, shared + 1);
  }
  return 0;
}
#endif
