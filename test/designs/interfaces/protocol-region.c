// Accesses keep their order and the waits between them. One whose value is late is reported.
// tcl: set_directive_protocol -mode fixed top/exchange
// warning: The access of 'request' (@late) comes
// figures: latency >= 5
#include "bench.h"
#include <ap_utils.h>

int top(volatile int *request, const int response[2], int seed) {
  int first, second;
exchange: {
  first = response[0];
  ap_wait();
  *request = 5;
  ap_wait_n(3);
  second = response[1];
  ap_wait();
  *request = second * seed * first; // @late
}
  return first + second;
}

int main(void) {
  int request, response[2];
  for (int call = 0; call < 4; call++) {
    RANDOMIZE(response);
    top(&request, response, random_edge());
  }
}
