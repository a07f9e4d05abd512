// Every kind of register, in two bundles, one of them on a clock of its own.
// ports: s_axi_BUS_A_AWADDR s_axi_BUS_A_WSTRB s_axi_tuning_ARADDR interrupt ap_rst_n slow ap_rst_slow
// no ports: ap_start ap_return a c_i
// modules: top_BUS_A_s_axi top_tuning_s_axi
// figures: s_axi_BUS_A_AWADDR.bits = 11, s_axi_tuning_AWADDR.bits = 6
#include "bench.h"
#include <ap_int.h>

struct Range {
  short low, high;
};

long long top(char *a, char *b, char *c, ap_uint<70> wide, Range range, int *maybe, int *plain) {
#pragma HLS interface s_axilite port=return,a,b,maybe,plain bundle=BUS_A
#pragma HLS interface s_axilite port=c bundle=BUS_A offset=0x0400
#pragma HLS interface ap_vld port=b
#pragma HLS interface ap_none port=plain
#pragma HLS interface s_axilite port=wide bundle=tuning clock=slow
#pragma HLS interface s_axilite port=range bundle=tuning
  *c += *a + *b;
  long long sum = 0;
  for (int i = 0; i < 5; i++) sum += wide >> (i * 7);
  if (range.low < range.high) *maybe = range.high - range.low;
  *plain = *a * 3;
  return sum;
}

int main() {
  char a, b, c = 1;
  int maybe = 0, plain = 0;
  for (int call = 0; call < 8; call++) {
    RANDOMIZE(a), RANDOMIZE(b);
    const ap_uint<70> wide = ap_uint<70>(random_bits()) << 6 | call;
    top(&a, &b, &c, wide, {short(random_edge()), short(random_edge())}, &maybe, &plain);
  }
}
