// Which functions stay modules, and how many copies each has. The top has another name in the source.
// tcl: set_directive_top -name top whole
// tcl: set_directive_inline -recursive outer
// tcl: set_directive_inline -region caller
// tcl: set_directive_inline -off mix
// tcl: set_directive_function_instantiate shifted by
// tcl: set_directive_allocation -limit 1 -type function whole scan
// figures: items.ii = 1
// modules: mix caller shifted shifted_1 shifted_2 scan
// no modules: outer inner callee scan_1

static int mix(int a, int b) { return (a ^ b) + (a >> 3); }

static int inner(const int in[16]) {
  int sum = 0;
  for (int i = 0; i < 3; i++) sum += in[i];
  return sum;
}
static int outer(const int in[16]) { return inner(in) + 1; }

static int callee(int x) {
  for (int i = 0; i < 3; i++) x += x >> 2;
  return x;
}
static int caller(int x) {
  for (int i = 0; i < 2; i++) x = callee(x) ^ i;
  return x;
}

static int shifted(int x, int by) {
  for (int i = 0; i < 2; i++) x ^= x >> by;
  return x;
}

static int scan(const int values[16]) {
  int bits = 0;
  for (int i = 0; i < 4; i++) bits |= values[i];
  return bits;
}

int whole(const int in[16], int out[16]) {
items:
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    out[i] = mix(in[i], i);
  }
  int x = caller(outer(in));
  return shifted(x, 1) + shifted(x, 2) + shifted(x, 3) + scan(in) + scan(out);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 5; call++) {
    int in[16], out[16] = {0};
    RANDOMIZE(in);
    whole(in, out);
  }
  return 0;
}
#endif
