// With no handshake, a pipeline takes a call in every cycle from the end of reset.
// ports: ap_clk ap_rst x y ap_return
// no ports: ap_start ap_done ap_idle ap_ready y_ap_vld
// figures: interval = 1, latency >= 1
#include "bench.h"

int top(int x, int *y) {
#pragma HLS interface ap_ctrl_none port=return
#pragma HLS interface ap_none port=y
#pragma HLS pipeline
  static int before;
  int product = x * before;
  *y = x + before;
  before = x;
  return product * x;
}

int main(void) {
  int y;
  for (int call = 0; call < 30; call++) top(random_edge(), &y);
}
