// A chained call is done only once its last word has been accepted, and then waits for ap_continue.
// ports: ap_continue ap_rst_n y_TDATA
#include "bench.h"

int top(int seed, int y[5]) {
#pragma HLS interface ap_ctrl_chain port=return
#pragma HLS interface axis port=y
  for (int i = 0; i < 5; i++) y[i] = seed = seed * 5 + 1;
  return seed;
}

int main(void) {
  int y[5];
  for (int call = 0; call < 20; call++) top(random_edge(), y);
}
