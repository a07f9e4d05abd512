// A word that each iteration writes and the next one reads stays in a register. It must not where the write is
// on a condition, or where the first iteration reads two words of which only one is carried.
// figures: sums.ii = 1, falls.ii = 1, chain.ii = 1, bram = 0
// warning: of 'some' must wait
// warning: of 'pairs' must wait
void top(const int in[16], int sums[17], int falls[16], int some[17], int pairs[16], int rows[3][8], int *last, int n) {
sums:
  for (int i = 0; i < (n & 15); i++) {
#pragma HLS pipeline
    sums[i + 1] = (sums[i] >> (i & 3)) + in[i];
  }
  falls[15] = n;
  if (n & 16) falls[15] = 7;
  falls[n >> 8 & 15] = 3;
falls:
  for (int i = 15; i > 0; i--) {
#pragma HLS pipeline
    falls[i - 1] = in[i] & 1 ? falls[i] ^ in[i] : in[i];
  }
  const int ends = falls[0] + 3 * falls[1] + 5 * falls[2];
  falls[n >> 12 & 1] = ends;
  some[0] = falls[0] - falls[1];
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    if (in[i] & 2) some[i + 1] = some[i] + in[i];
  }
  for (int i = 0, other = 9; i < 8; other = ++i) {
#pragma HLS pipeline
    pairs[i + 1] = pairs[i] - 3 * pairs[other];
  }
  for (int row = 0; row < 3; row++) {
    if (row == (n & 3)) rows[row][0] = n;
    for (int i = 1; i < 8; i++) {
#pragma HLS pipeline
#pragma HLS loop_flatten off
      rows[row][i] = rows[row][i - 1] + in[i];
    }
  }
  // No read of this array is left, and so nothing of the array is.
  int steps[600], sum = falls[0];
  steps[0] = n;
chain:
  for (int i = 0; i < 599; i++) {
#pragma HLS pipeline
    sum ^= steps[i];
    steps[i + 1] = (steps[i] >> (i & 3)) + i;
  }
  *last = sum + steps[599] - 2 * steps[598];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int in[16], sums[17], falls[16], some[17], pairs[16], rows[3][8], last, n[1];
  for (int call = 0; call < 6; call++) {
    RANDOMIZE(in), RANDOMIZE(sums), RANDOMIZE(falls), RANDOMIZE(some), RANDOMIZE(pairs), RANDOMIZE(rows), RANDOMIZE(n);
    top(in, sums, falls, some, pairs, rows, &last, call == 0 ? 0xf10 : n[0]);
  }
  return 0;
}
#endif
