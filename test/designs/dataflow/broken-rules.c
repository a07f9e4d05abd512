// A region that breaks the rules is told so, and is still right: two readers, an array that outlives
// the call, a static that flows backwards, and processes that run on a condition.
// tcl: set_directive_dataflow top
// warning: 'shared' (@shared) is used by 3 processes
// warning: 'history' (@history) keeps its contents from one run to the next
// warning: 'bias' (@bias) carries a value back to an earlier process

void top(const int in[16], int out[16], int mode) {
  int shared[16];         // @shared
  static int history[16]; // @history
  static int bias;        // @bias
  int early[16], late[16];
  if (mode & 1)
    for (int i = 0; i < 16; i++) shared[i] = in[i];
  else
    for (int i = 0; i < 16; i++) shared[i] = -in[15 - i];
  for (int i = 0; i < 8; i++) history[(i + mode) & 15] = shared[i];
  for (int i = 0; i < 16; i++) early[i] = shared[i] + history[i];
  for (int i = 0; i < 16; i++) late[i] = early[i] + bias;
  for (int i = 0; i < 16; i++) bias = out[i] = late[i ^ 1];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) {
    int in[16], out[16] = {0};
    RANDOMIZE(in);
    top(in, out, random_below(16));
  }
  return 0;
}
#endif
