// A run of tests of one value is a multiplexer. Where they cover a counter's range, the variable is not
// carried from one iteration to the next. The second run has gaps, shared cases and a wide index.
// tcl: create_clock -period 5
// tcl: set_directive_pipeline top/windows
// tcl: set_directive_array_partition top data
// figures: windows.ii = 1
#define PICK(n) if (part == n) word = data[(n * 5) % 12] ^ n;

int top(int data[12], int out[12], int key) {
  int word;
windows:
  for (int part = 0; part < 12; part++) {
    PICK(0) PICK(1) PICK(2) PICK(3) PICK(4) PICK(5) PICK(6) PICK(7) PICK(8) PICK(9) PICK(10) PICK(11)
    out[part] = word;
  }
  int answer = data[0];
  if (key == 0) answer = data[1];
  if (key == 2 || key == 5) answer = data[2];
  if (key == 3) answer = data[3];
  if (key == 2) answer = data[4];
  if (key == 6) answer = data[5];
  return answer;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int data[12], out[12];
  for (int key = -9; key < 20; key++) {
    RANDOMIZE(data);
    top(data, out, key);
  }
  return 0;
}
#endif
