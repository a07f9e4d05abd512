// Every ROM core, read three times an iteration. A ROM of any number of ports is copied for each pair.
// figures: one.ii = 3, two.ii = 2, many.ii = 1, bram = 4
// warning: is accessed 3 times

#define PRAGMA(text) _Pragma(#text)
#define READ(name, kind)                                                                                     \
  static const short name[8] = {__LINE__, -3, 500, 77, -9000, 12345, 6, 1};                                  \
  PRAGMA(HLS resource variable=name core=kind)                                                               \
  sum += name[i] + name[(i + at) & 7] - name[(i ^ at) & 7];

int top(int at) {
  int sum = 0;
one:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
    READ(rom_1p_words, ROM_1P)
    READ(rom_1p_1s_words, ROM_1P_1S)
    READ(rom_1p_bram_words, ROM_1P_BRAM)
    READ(rom_1p_lutram_words, ROM_1P_LUTRAM)
  }
two:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
    READ(rom_words, ROM)
    READ(rom_2p_words, ROM_2P)
    READ(rom_2p_bram_words, ROM_2P_BRAM)
    READ(rom_2p_lutram_words, ROM_2P_LUTRAM)
  }
many:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
    READ(rom_np_words, ROM_nP)
    READ(rom_np_bram_words, ROM_nP_BRAM)
    READ(rom_np_lutram_words, ROM_nP_LUTRAM)
  }
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 3; call++) {
    top(call);
  }
  return 0;
}
#endif
