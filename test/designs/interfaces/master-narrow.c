// Bytes, halves and a struct share a 64-bit bus with 64-bit addresses, at lengths that only the data gives.
// tcl: config_interface -m_axi_addr64 -m_axi_offset slave
// figures: m_axi_gmem_AWADDR.bits = 64, m_axi_gmem_WDATA.bits = 64, widen.ii = 1
// log: burst read of variable length on port 'gmem' for 'bytes'
// log: burst write of variable length on port 'gmem' for 'halves'
// log: burst read of length 12 on port 'gmem' for 'records'
// cosim: waits
#include "bench.h"

struct Record {
  char kind, flags;
  short count;
  int sum;
};

void top(const unsigned char *bytes, short *halves, struct Record records[3], long long *total, int first, int n) {
#pragma HLS interface m_axi depth=100 port=bytes,halves
#pragma HLS interface m_axi port=records,total
#pragma HLS interface s_axilite port=return,first,n
widen:
  for (int i = first; i < n; i++) {
#pragma HLS pipeline
    halves[i - first] = bytes[i] * 3;
  }
  long long sum = 0;
  for (int i = 0; i < 3; i++) sum += records[i].kind + records[i].flags + records[i].count + records[i].sum;
  records[n % 3].flags = sum;
  *total += sum;
}

int main(void) {
  unsigned char bytes[100];
  short halves[100];
  struct Record records[3];
  long long total = 0;
  for (int call = 0; call < 10; call++) {
    RANDOMIZE(bytes), RANDOMIZE(halves), RANDOMIZE(records);
    top(bytes, halves, records, &total, random_below(9), call < 4 ? call * 3 : random_below(101));
  }
}
