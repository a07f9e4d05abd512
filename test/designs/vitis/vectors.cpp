// A vector is one word in an array and on a bus, whether it is an hls::vector or one of the compiler's.
// tool: vitis_hls
// figures: load.ii = 1, mix.ii = 1, patch.ii = 1, store.ii = 1, m_axi_gmem_RDATA.bits = 128, out_r_d0.bits = 64
#include <hls_vector.h>

typedef int quad __attribute__((vector_size(16)));
typedef hls::vector<short, 4> shorts;

void top(const quad *in, shorts out[8], int at) {
#pragma HLS interface m_axi port=in depth=8
  quad quads[8];
  shorts narrow[2][4];
  static shorts sums[8];
load:
  for (int i = 0; i < 8; i++) quads[i] = in[i];
mix:
  for (int i = 0; i < 8; i++) {
    const quad both = quads[i] - quads[7 - i];
    narrow[i & 1][i >> 1] = {short(both[0]), short(both[1] >> 3), short(both[2]), short(both[3] >> 16)};
  }
patch:
  for (int i = 0; i < 8; i++) sums[i][(at + i) & 3] = quads[i][at >> 2 & 3];
store:
  for (int i = 0; i < 8; i++) out[i] = narrow[i >> 2][i & 3] + sums[i];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  quad in[8];
  shorts out[8];
  for (int call = 0; call < 5; call++) RANDOMIZE(in), top(in, out, random_below(16));
}
#endif
