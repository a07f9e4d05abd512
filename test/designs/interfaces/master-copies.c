// memcpy and loops become bursts. With no offset, the port is named for its argument and starts at 0.
// ports: m_axi_a_AWADDR m_axi_a_RDATA m_axi_a_WSTRB
// no ports: a
// log: Inferring a bus burst read of length 50 on port 'a' for 'a' (@in).
// log: Inferring a bus burst write of length 50 on port 'a' for 'a' (@out).
// figures: store.ii = 1, latency <= 120
// cosim: waits
#include "bench.h"
#include <string.h>

void top(volatile int *a) {
#pragma HLS interface m_axi depth=50 port=a
#pragma HLS interface s_axilite port=return
  int buffer[50];
  memcpy(buffer, (const int *)a, sizeof buffer); // @in
store:
  for (int i = 0; i < 50; i++) {
#pragma HLS pipeline
    a[i] = buffer[49 - i] + 100; // @out
  }
}

int main(void) {
  int a[50];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(a);
    top(a);
  }
}
