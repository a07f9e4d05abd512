// An array that a dataflow loop declares is a ping-pong buffer, though it is only partly written.
// figures: latency <= 86
#include "bench.h"

template <int Rows> static void reverse(const int in[32], int out[32], int bias) {
  for (int row = 0; row < Rows; row++) {
#pragma HLS dataflow
    int line[12];
    for (int i = 0; i < 8; i++) line[i] = in[8 * row + i] + bias;
    for (int i = 0; i < 8; i++) out[8 * row + i] = line[7 - i];
  }
}

void top(const int in[32], int out[32], int bias) { reverse<4>(in, out, bias); }

int main() {
  int in[32], out[32] = {0};
  for (int call = 0; call < 3; call++) {
    for (int &word : in) word = random_below(1000);
    top(in, out, call);
  }
}
