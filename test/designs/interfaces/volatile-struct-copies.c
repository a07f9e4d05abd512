// Each assignment of a whole struct through a volatile pointer is a transfer. The plain pointer is read once.
// figures: copy.trips = 6, latency >= 6
#include "bench.h"

typedef struct {
  int a, b, rest[3];
} Record;

void top(const Record *in, volatile Record *out) {
#pragma HLS interface ap_hs port=in
#pragma HLS interface ap_vld port=out
#pragma HLS data_pack variable=in
#pragma HLS data_pack variable=out
copy:
  for (int i = 0; i < 6; i++) *out = *in;
}

int main(void) {
  Record in, out;
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(in);
    top(&in, &out);
  }
}
