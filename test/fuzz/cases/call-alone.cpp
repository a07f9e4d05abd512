// A call alone is quicker than one whose end waits in a pipeline behind the start of the next.
#include "types.h"
#include <stdint.h>
static uint32_t f8(uint64_t x1, uint32_t sum, hls::stream<ap_fixed<5, 5, AP_TRN_ZERO, AP_WRAP> > &s4, hls::stream<uint64_t > &c5, hls::stream<uint64_t > &c3) {
  for (int i6 = 0; i6 < 5; i6++) {
    c5.write((int)i6 + sum);
    c3.write((1) + sum);
  }
  return sum;
}
static uint32_t f14(ap_uint<64> x0, uint32_t sum, hls::stream<uint64_t > &c5, hls::stream<uint64_t > &c10) {
  for (int i12 = 0; i12 < 5; i12++) {
    uint64_t w13 = c5.read(); sum += w13;
    c10.write((1) + sum);
  }
  return sum;
}
static uint32_t f20(uint64_t x1, uint32_t sum, hls::stream<uint64_t > &c10, hls::stream<uint64_t > &c3, ap_uint<64> out16[5]) {
  for (int i17 = 0; i17 < 5; i17++) {
    #pragma HLS pipeline rewind
    uint64_t w18 = c10.read(); sum += w18;
    uint64_t w19 = c3.read(); sum += w19;
    out16[i17] = 1;
  }
  return sum;
}
uint32_t top(ap_uint<64> x0, uint64_t x1, ap_uint<64> x2, ap_uint<64> out16[5], hls::stream<ap_fixed<5, 5, AP_TRN_ZERO, AP_WRAP> > &s4) {
  #pragma HLS interface m_axi offset=slave num_write_outstanding=1 port=out16
  #pragma HLS dataflow
  hls::stream<uint64_t > c3;
  hls::stream<uint64_t > c5;
  uint32_t r9 = f8(x1, 0, s4, c5, c3);
  hls::stream<uint64_t > c10;
  uint32_t r15 = f14(x0, 1, c5, c10);
  uint32_t r21 = f20(x1, 2, c10, c3, out16);
  return r21;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  for (int call = 0; call < 4; call++) {
    static ap_uint<64> x0; x0 = random_number<ap_uint<64> >(); GIVE(x0);
    static uint64_t x1; x1 = random_input(); GIVE(x1);
    static ap_uint<64> x2; x2 = random_number<ap_uint<64> >(); GIVE(x2);
    static ap_uint<64> out16[5]; for (int k0 = 0; k0 < 5; k0++) out16[k0] = random_number<ap_uint<64> >(); GIVE(out16);
    static hls::stream<ap_fixed<5, 5, AP_TRN_ZERO, AP_WRAP> > s4; FEED(s4, 5, random_number<ap_fixed<5, 5, AP_TRN_ZERO, AP_WRAP> >())
    uint32_t result = top(x0, x1, x2, out16, s4);
    RETURNED(result);
    EXPECT(out16);
  }
}
#endif
