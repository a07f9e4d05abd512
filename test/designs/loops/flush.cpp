// A pipeline that reads a stream in a later stage can still flush the stages after it.
// figures: items.ii = 1

#include <hls_stream.h>

void top(hls::stream<int> &first, hls::stream<int> &second, hls::stream<int> &out, const int table[16]) {
items:
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline enable_flush
    int value = table[first.read() & 15];
    if (value != 12345) value = table[(value + second.read()) & 15];
    out.write(value);
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 5; call++) {
    hls::stream<int> first, second, out;
    for (int i = 0; i < 8; i++) first.write(random_below(16)), second.write((int)random_bits());
    int table[16];
    RANDOMIZE(table);
    top(first, second, out, table);
    while (!out.empty()) out.read();
  }
  return 0;
}
#endif
