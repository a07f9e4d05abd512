// Factors that are not powers of two, on a global, a member and a local, with indices known only at run time.
// figures: neighbours.ii = 1
// log: Partitioning the array 'history' (@history) by cyclic factor 3 in dimension 1.

static int history[20] = {5, 4, 3, 2, 1};
struct state {
  short grid[7][5];
  int count;
};

int top(int at, int row, int column, int value) {
  static struct state state;
  int local[11], sum = 0;
#pragma HLS array_partition variable=history cyclic factor=3 // @history
#pragma HLS array_partition variable=state.grid block factor=3 dim=0
#pragma HLS array_partition variable=local block factor=10
#pragma HLS resource variable=history core=RAM_1P
  history[at] += value;
  state.grid[row][column] += state.grid[column][4 - column] + ++state.count;
neighbours:
  for (int i = 1; i < 12; i++) {
#pragma HLS pipeline
    local[i - 1] = history[i - 1] + 2 * history[i] - history[i + 1];
  }
  for (int i = 0; i < 7; i++) sum += state.grid[i][column] ^ local[i + column];
  return sum + history[19 - at];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 30; call++) {
    top(random_below(20), random_below(7), random_below(5), random_below(1000));
  }
  return 0;
}
#endif
