// A region's result joins those of two processes with a shallow FIFO between them.
// tcl: create_clock -period 3.3
// tcl: config_schedule -enable_dsp_full_reg
// tcl: config_array_partition -auto_promotion_threshold 0
#include "types.h"
#include <stdint.h>
static uint32_t f6(uint8_t x0, uint32_t sum, uint8_t in2[7], hls::stream<ap_uint<1> > &c3, ap_uint<1> c1[7]) {
  for (int i4 = 0; i4 < 7; i4++) {
    #pragma HLS pipeline
    #pragma HLS loop_flatten
    uint8_t w5 = in2[i4]; sum += w5;
    sum += (((uint8_t)w5 * 1) | w5);
    w5 ^= ((int8_t)sum * (-150));
    c3.write((w5 + (-122)) + sum);
    c1[i4] = (w5 + w5) + sum;
  }
  return sum;
}
static uint32_t f12(uint8_t x0, uint32_t sum, hls::stream<ap_uint<1> > &c3, hls::stream<ap_int<12> > &c8) {
  ap_uint<1> v9 = (uint32_t)sum;
  for (int i10 = 0; i10 < 7; i10++) {
    #pragma HLS loop_flatten
    ap_uint<1> w11 = c3.read(); sum += w11.range(0, 0).to_uint64();
    c8.write((x0 + w11.range(0, 0).to_uint64()) + sum);
  }
  sum = 3 * sum + v9.range(0, 0).to_uint64();
  return sum;
}
static uint32_t f18(uint8_t x0, uint32_t sum, hls::stream<ap_int<12> > &c8, ap_uint<1> c1[7], hls::stream<ap_uint<1> > &s14) {
  for (int i15 = 0; i15 < 7; i15++) {
    #pragma HLS unroll
    ap_int<12> w16 = c8.read(); sum += w16.range(11, 0).to_uint64();
    ap_uint<1> w17 = c1[i15]; sum += w17.range(0, 0).to_uint64();
    w17 = (w16.to_int() + (bool)w16[i15 + 5]);
    sum = (x0 + 222u);
    s14.write(((w17 * w16) + w17) + sum);
  }
  return sum;
}
uint32_t top(uint8_t x0, uint8_t in2[7], hls::stream<ap_uint<1> > &s14) {
  #pragma HLS interface ap_fifo port=in2
  #pragma HLS dataflow
  ap_uint<1> c1[7];
  #pragma HLS array_reshape block factor=4 dim=1 variable=c1
  #pragma HLS stream variable=c1 off depth=3
  hls::stream<ap_uint<1> > c3;
  #pragma HLS stream variable=c3 depth=7
  uint32_t r7 = f6(x0, 0, in2, c3, c1);
  hls::stream<ap_int<12> > c8;
  #pragma HLS stream variable=c8 depth=4
  uint32_t r13 = f12(x0, 1, c3, c8);
  uint32_t r19 = f18(x0, 2, c8, c1, s14);
  return r13 ^ r19;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static uint8_t x0; x0 = random_input(); GIVE(x0);
    static uint8_t in2[7]; for (int k0 = 0; k0 < 7; k0++) in2[k0] = random_input(); GIVE(in2);
    static hls::stream<ap_uint<1> > s14;
    uint32_t result = top(x0, in2, s14);
    RETURNED(result);
    EXPECT(in2);
    DRAIN(s14)
  }
}
#endif
