// Each handshake on a single word: as an input, as an output, and both ways.
// ports: a a_ap_vld b b_ap_ack c c_ap_vld c_ap_ack gain
// ports: sum_i sum_i_ap_vld sum_i_ap_ack sum_o sum_o_ap_vld sum_o_ap_ack
// ports: count_i count_i_ap_vld count_o count_o_ap_vld last_i last_o last_o_ap_vld
// ports: flag flag_ap_vld flag_ap_ack ahead_dout ahead_empty_n ahead_read total_din total_write
// no ports: a_ap_ack b_ap_vld gain_ap_vld last_i_ap_vld ap_continue
#include "bench.h"

int top(int a, short b, char c, int gain, int *sum, int *count, int *last, _Bool *flag, const int *ahead,
        long long *total) {
#pragma HLS interface ap_vld port=a,count
#pragma HLS interface ap_ack port=b
#pragma HLS interface ap_hs port=c,sum,flag
#pragma HLS interface ap_stable port=gain
#pragma HLS interface ap_ovld port=last
#pragma HLS interface ap_fifo port=ahead,total
  int before = *last;
  *sum += a * gain + b;
  *count += 1;
  *last = a;
  if (c & 1) *flag = a > b;
  if (c & 2) *total = (long long)*ahead << 9;
  return before ^ c;
}

int main(void) {
  int sum = 0, count = 0, last = 0, ahead;
  _Bool flag = 0;
  long long total = 0;
  for (int call = 0; call < 40; call++) {
    RANDOMIZE(ahead);
    top(random_edge(), random_edge(), random_bits(), 3, &sum, &count, &last, &flag, &ahead, &total);
  }
}
