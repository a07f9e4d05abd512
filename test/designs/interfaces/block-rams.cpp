// bram counts bytes and fills its words up, and a slow RAM is given the cycles that it needs.
// ports: x_V_Addr_A x_V_EN_A x_V_WEN_A x_V_Din_A x_V_Dout_A x_V_Clk_A x_V_Rst_A x_V_Addr_B slow_q0
// figures: x_V_Addr_A.bits = 32, x_V_Dout_A.bits = 32, x_V_WEN_A.bits = 4, scale.ii = 1, scale.depth >= 4
#include "bench.h"
#include <ap_int.h>

void top(ap_int<20> x[10], const short slow[10]) {
#pragma HLS interface bram port=x
#pragma HLS interface ap_memory latency=3 port=slow
scale:
  for (int i = 0; i < 10; i++) {
#pragma HLS pipeline
    x[i] -= slow[i];
  }
}

int main() {
  ap_int<20> x[10];
  short slow[10];
  for (int call = 0; call < 4; call++) {
    for (auto &word : x) word = random_edge();
    RANDOMIZE(slow);
    top(x, slow);
  }
}
