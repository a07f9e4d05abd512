// C names that are words of Verilog or VHDL, that VHDL cannot spell, or that differ only in case.
// ports: in_r signal_r Data data_r wire_r p_hidden last std_logic_r_q0 out_r_ap_vld
// modules: entity_r Resize_r resize_r_1

static int entity(int work, int unsigned_) {
#pragma HLS inline off
  static short ram_style[9], string[9];
  return (ram_style[work & 7] += unsigned_) + string[unsigned_ & 7]++;
}

static int Resize(int to_integer) {
#pragma HLS inline off
  static int natural;
  return natural += to_integer;
}

static int resize(int Resize) {
#pragma HLS inline off
  static int rising_edge;
  return rising_edge ^= Resize;
}

void top(int in, int signal, int Data, int data, int wire, int _hidden, int last_, const char std_logic[2],
         int ps, int *out) {
  int behaviour = 0, process = in, PROCESS = signal, two__parts = Data;
begin:
  for (int ieee = 0; ieee < 3; ieee++) {
    behaviour += entity(process, PROCESS) + Resize(two__parts) - resize(data);
    process += wire, PROCESS ^= _hidden, two__parts -= last_ + std_logic[ieee & 1];
  }
  *out = behaviour + ps;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  char bytes[2];
  int v[8], out;
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(bytes), RANDOMIZE(v);
    top(v[0], v[1], v[2], v[3], v[4], v[5], v[6], bytes, v[7], &out);
  }
  return 0;
}
#endif
