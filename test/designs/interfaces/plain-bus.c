// ap_bus, with single words and with bursts.
// ports: d_req_din d_req_full_n d_req_write d_rsp_empty_n d_rsp_read d_address d_datain d_dataout d_size
// log: burst read of length 6 on port 'd'
// log: burst write of length 6 on port 'd'
// cosim: waits
#include "bench.h"
#include <string.h>

void top(short *d) {
#pragma HLS interface ap_bus depth=12 port=d
  static short sum;
  short buffer[6];
  for (int i = 0; i < 4; i++) {
    sum += d[2 * i + 1];
    d[sum & 7] = sum;
  }
  memcpy(buffer, d, sizeof buffer);
  buffer[sum & 3]++;
  memcpy(d + 6, buffer, sizeof buffer);
}

int main(void) {
  short d[12];
  for (int call = 0; call < 5; call++) {
    RANDOMIZE(d);
    top(d);
  }
}
