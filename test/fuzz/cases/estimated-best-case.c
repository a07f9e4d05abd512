// A region on a bus, whose estimated best case must not be above what it takes.
// tcl: set_part xc7vx485t-ffg1761-2
// tcl: create_clock -period 10
// tcl: config_rtl -reset_level low
// tcl: config_rtl -encoding gray
// tcl: config_array_partition -throughput_driven
#include <stdint.h>
static uint32_t f7(int8_t x1, uint32_t sum, uint8_t in3[2], int64_t c4[2]) {
  for (int i5 = 0; i5 < 2; i5++) {
    #pragma HLS unroll factor=2
    uint8_t w6 = in3[i5]; sum += w6;
    sum = ((uint8_t)((w6 ^ w6) + 5) * (sum > 0 ? (sum & sum) % sum : 62797u));
    c4[i5] = (sum << 4) + sum;
  }
  return sum;
}
static uint32_t f12(uint8_t x2, uint32_t sum, int64_t c4[2], int8_t out9[2]) {
  for (int i10 = 0; i10 < 2; i10++) {
    #pragma HLS pipeline II=3
    int64_t w11 = c4[i10]; sum += w11;
    out9[i10] = ((int8_t)(int)i10 * 48u) + sum;
  }
  return sum;
}
uint32_t top(int8_t x0, int8_t x1, uint8_t x2, uint8_t in3[2], int8_t out9[2]) {
  #pragma HLS interface ap_vld port=x0
  #pragma HLS interface ap_hs port=x1
  #pragma HLS interface s_axilite port=x2
  #pragma HLS interface ap_fifo port=in3
  #pragma HLS interface m_axi offset=direct latency=12 num_write_outstanding=1 port=out9
  #pragma HLS dataflow
  int64_t c4[2];
  #pragma HLS stream variable=c4 depth=1
  uint32_t r8 = f7(x1, 0, in3, c4);
  uint32_t r13 = f12(x2, 1, c4, out9);
  return r8 ^ r13;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static int8_t x0; x0 = random_input(); GIVE(x0);
    static int8_t x1; x1 = random_input(); GIVE(x1);
    static uint8_t x2; x2 = random_input(); GIVE(x2);
    static uint8_t in3[2]; for (int k0 = 0; k0 < 2; k0++) in3[k0] = random_input(); GIVE(in3);
    static int8_t out9[2]; for (int k0 = 0; k0 < 2; k0++) out9[k0] = random_input(); GIVE(out9);
    uint32_t result = top(x0, x1, x2, in3, out9);
    RETURNED(result);
    EXPECT(in3);
    EXPECT(out9);
  }
}
#endif
