// With no start tokens, a region is still not done until a process in its middle has filled the caller's array.
// cosim: waits
#include "bench.h"
#include <hls_stream.h>

static void pass_on(hls::stream<int> &in, hls::stream<int> &out) {
  for (int i = 0; i < 4; i++) out.write(in.read());
}

static void tabulate(hls::stream<int> &in, hls::stream<int> &out, int table[16]) {
  int total = 0;
  for (int i = 0; i < 4; i++) {
    const int word = in.read();
    out.write(word);
    total += word;
  }
  for (int i = 0; i < 16; i++) table[i] = total + i;
}

static void chain(hls::stream<int> &in, hls::stream<int> &out, int table[16]) {
#pragma HLS dataflow disable_start_propagation
  hls::stream<int> first, second;
  pass_on(in, first);
  tabulate(first, second, table);
  pass_on(second, out);
}

int top(hls::stream<int> &in, hls::stream<int> &out, int back) {
  int table[16];
  chain(in, out, table);
  return table[15 - back];
}

int main() {
  hls::stream<int> in, out;
  for (int call = 0; call < 3; call++) {
    for (int i = 0; i < 4; i++) in.write(random_below(1000));
    top(in, out, call);
    while (!out.empty()) out.read();
  }
}
