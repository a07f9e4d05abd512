// A design that looks before it reads sees the words that C saw, registers notwithstanding.
// cosim: turns
#include "bench.h"
#include <hls_stream.h>

int top(hls::stream<short> &in) {
#pragma HLS interface axis port=in
  static int sum;
  short word;
  if (in.read_nb(word)) sum += word;
  return sum++;
}

int main() {
  hls::stream<short> in;
  for (int call = 0; call < 40; call++) {
    for (int count = call % 7 == 0 ? 4 : 0; count > 0; count--) in.write(random_edge());
    top(in);
  }
}
