// Each core moves an operation between LUTs and DSPs, or gives it cycles. With none, this takes one DSP
// for each of its three products and no cycle.
// tcl: set_directive_resource -core Mul_LUT top small
// tcl: set_directive_resource -core AddSubnS -latency 2 top difference
// tcl: set_directive_resource -core FDiv top difference
// figures: dsp = 4, latency = 5
// warning: no operation that its core can do

int top(int a, int b, int c, int d) {
  int small, slow, sum, staged, difference, fivefold;
#pragma HLS resource variable=slow latency=3
#pragma HLS resource variable=sum core=AddSub_DSP
#pragma HLS resource variable=staged core=Mul2S
#pragma HLS resource variable=fivefold core=DSP48
  small = (signed char)a * (short)b;
  slow = (short)c * (short)d;
  staged = (short)slow * (short)a;
  difference = staged - b;
  sum = c + d;
  fivefold = (short)d * 5;
  return small ^ difference ^ sum ^ fivefold;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 40; call++) {
    top((int)random_edge(), (int)random_edge(), (int)random_edge(), (int)random_edge());
  }
  return 0;
}
#endif
