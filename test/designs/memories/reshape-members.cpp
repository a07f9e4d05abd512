// Reshaping a global table, a member, and the objects of a container, with a partition of another dimension.
// tcl: set_directive_array_reshape -object top cells
// tcl: set_directive_array_reshape -type block -factor 3 top table
// figures: cells_taps_q0.bits = 24, cells_weight_q0.bits = 16
// modules: top_table_rom top_window_0_lines_ram
// no modules: top_window_0_0_lines_ram top_table_0_rom

struct Cell {
  signed char taps[3];
  short weight;
};

struct Window {
  short lines[2][10][3];
  Window() {
#pragma HLS array_partition variable=lines dim=1
#pragma HLS array_reshape variable=lines complete dim=3
  }
  int exchange(int bank, int at, int lane, short value) {
    const int sum = lines[bank][at][0] + lines[bank][at][1] - lines[!bank][9 - at][2];
    lines[bank][at][lane] = value;
    return sum;
  }
};

short table[200];

int top(const Cell cells[6], int at, int lane) {
  for (int i = 0; i < 200; i++) table[i] = i * i - 77;
  Window window;
  for (int i = 0; i < 60; i++) window.lines[i / 30][i / 3 % 10][i % 3] = table[i + 14 * at];
  int sum = 0;
  for (int i = 0; i < 6; i++)
    sum += window.exchange(i & 1, at, lane, cells[i].taps[lane] + cells[i].weight) * cells[i].taps[0];
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  Cell cells[6];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(cells);
    top(cells, random_below(10), call);
  }
  return 0;
}
#endif
