// A pragma takes the place of no statement, wherever it stands.
#include "bench.h"

int top(int x) {
  int y = 1;
  // clang-format off
  if (x & 1)
#pragma HLS expression_balance
    y += 2;
  else
#pragma HLS expression_balance
    y *= 5;
  if (x & 2)
  marked:
#pragma HLS expression_balance
    y += 16;
  if (x & 4)
    y ^= 64;
#pragma HLS expression_balance
#pragma HLS inline off
  else
    y -= 7;
  // clang-format on
  return y;
}

int main(void) {
  for (int x = 0; x < 8; x++) top(x);
  return 0;
}
