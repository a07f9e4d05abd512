// A chained pipeline holds its result, and stands still, until ap_continue.
// ports: ap_continue
// figures: interval = 1
#include "bench.h"

int top(int a, int b, int *echo) {
#pragma HLS interface ap_ctrl_chain port=return
#pragma HLS interface ap_hs port=echo
#pragma HLS pipeline
  *echo = a * b;
  return a * b * (a + b);
}

int main(void) {
  int echo;
  for (int call = 0; call < 60; call++) top(random_edge(), random_edge(), &echo);
}
