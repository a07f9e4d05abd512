// A read never passes a write to its word. Loops that only read ahead of their writes keep their bursts.
// ports: tally x m_axi_tally_ARADDR m_axi_gmem_ARADDR
// log: The read of 'tally' (@count) is not a burst over loop 'count' (@counting): the addresses do not follow
// log: The read of 'x' (@sum) is not a burst over loop 'sum' (@summing): the loop may read a word that it has
// log: burst write of length 23 on port 'gmem' for 'x' (@shift)
// figures: shift.ii = 1, count.ii >= 9
// warning: 'bus_order'
// cosim: waits
#include "bench.h"

void top(int x[24], int tally[4]) {
#pragma HLS interface m_axi port=x offset=direct
#pragma HLS interface m_axi port=tally offset=direct bundle=tally max_write_burst_length=2 num_write_outstanding=1
shift:
  for (int i = 0; i < 23; i++) {
#pragma HLS pipeline
    x[i] = x[i + 1] + 1; // @shift
  }
count:
  for (int i = 0; i < 24; i++) { // @counting
#pragma HLS pipeline
    tally[x[i] & 3]++; // @count
  }
sum:
  for (int i = 2; i < 24; i++) // @summing
    x[i] = x[i - 2] * 3; // @sum
}

int main(void) {
  int x[24], tally[4] = {0};
  for (int call = 0; call < 4; call++) {
    RANDOMIZE(x);
    top(x, tally);
  }
}
