// Accesses that are no burst still overlap in a pipeline, however slow the memory. Rows are bursts of their own.
// log: 'a' and 'b' take turns on the bundle 'gmem'; give each its own
// log: The write of 'kept' (@kept) is not a burst over loop 'pairs' (@pairs): it happens only on a condition
// log: burst read of length 5 on port 'tiles'
// log: burst write of length 20 on port 'tiles'
// figures: pairs.ii = 2, pairs.depth >= 24
// warning: has II 2, not 1
// cosim: waits
#include "bench.h"

void top(const int *a, const int *b, int *kept, const int image[6][8], int tile[4][5]) {
#pragma HLS interface m_axi port=a,b,kept depth=40 offset=slave latency=20 num_read_outstanding=4
#pragma HLS interface m_axi port=image,tile offset=slave bundle=tiles max_read_burst_length=4
#pragma HLS interface s_axilite port=return
  int count = 0;
pairs:
  for (int i = 0; i < 40; i++) { // @pairs
#pragma HLS pipeline
    const int sum = a[i] + b[39 - i];
    if (sum & 1) kept[count++] = sum; // @kept
  }
  for (int row = 0; row < 4; row++) {
    for (int column = 0; column < 5; column++) {
#pragma HLS pipeline
      tile[row][column] = image[row + 1][column + 2];
    }
  }
}

int main(void) {
  int a[40], b[40], kept[40] = {0}, image[6][8], tile[4][5];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(a), RANDOMIZE(b), RANDOMIZE(image);
    top(a, b, kept, image, tile);
  }
}
