// The block whose transfers pulses_bench.v logs.
#include <ap_utils.h>

void pulses(volatile int *each_in, volatile int *each_out, int *once_in, int *once_out, char *strobe,
            volatile _Bool *answer) {
#pragma HLS interface ap_hs port=each_in,once_in
  int sum = 0, plain = 0;
  for (int pair = 0; pair < 2; pair++) {
    sum += *each_in;
    sum += *each_in;
    *each_out = sum;
    plain += *once_in;
    plain += *once_in;
    *once_out = plain;
  }
  {
#pragma HLS protocol
    *strobe = 1;
    ap_wait();
    *strobe = 2;
    ap_wait_n(4);
    *strobe = 3;
    ap_wait_until(*answer);
    ap_wait();
    *strobe = 4;
  }
}
