// Every RAM core holds a small array, in the material that it names: four in block RAM and four in UltraRAM,
// and one more of each by memory style.
// tcl: set_part xcvu9p-flgb2104-2-i
// figures: bram = 5, uram = 5

#define PRAGMA(text) _Pragma(#text)
#define USE(name, ...)                                                                                       \
  static short name[12];                                                                                     \
  PRAGMA(HLS resource variable=name __VA_ARGS__)                                                             \
  name[at] = name[other] + name[11 - at] + value;                                                            \
  value += name[at / 2];

short top(int at, int other, short value) {
  USE(ram_words, core=RAM)
  USE(ram_1p_words, core=RAM_1P)
  USE(ram_1p_bram_words, core=RAM_1P_BRAM)
  USE(ram_1p_lutram_words, core=RAM_1P_LUTRAM)
  USE(ram_1p_uram_words, core=RAM_1P_URAM)
  USE(ram_2p_words, core=RAM_2P)
  USE(ram_2p_1s_words, core=RAM_2P_1S)
  USE(ram_2p_bram_words, core=RAM_2P_BRAM)
  USE(ram_2p_lutram_words, core=RAM_2P_LUTRAM)
  USE(ram_2p_uram_words, core=RAM_2P_URAM)
  USE(ram_s2p_bram_words, core=RAM_S2P_BRAM)
  USE(ram_s2p_lutram_words, core=RAM_S2P_LUTRAM)
  USE(ram_s2p_uram_words, core=RAM_S2P_URAM)
  USE(ram_t2p_bram_words, core=RAM_T2P_BRAM)
  USE(ram_t2p_uram_words, core=RAM_T2P_URAM)
  USE(register_words, core=Register)
  USE(styled_block, core=XPM_MEMORY memory_style=block)
  USE(styled_luts, core=XPM_MEMORY memory_style=distribute)
  USE(styled_ultra, core=XPM_MEMORY uram)
  return value;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 20; call++) {
    top(random_below(12), random_below(12), random_below(999));
  }
  return 0;
}
#endif
