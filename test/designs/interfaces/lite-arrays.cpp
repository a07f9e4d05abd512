// Arrays in a bundle, of elements narrower and wider than its words, under a chained handshake.
// ports: s_axi_AXILiteS_RDATA interrupt
// no ports: bytes_address0 ap_continue
#include "bench.h"
#include <ap_int.h>

void top(signed char bytes[10], const ap_int<12> taps[3], int words[5], long long sums[3], const char pair[2]) {
#pragma HLS interface s_axilite port=return,bytes,taps,words,sums,pair
#pragma HLS interface ap_ctrl_chain port=return
  for (int i = 0; i < 10; i += 3) bytes[i] += pair[i & 1];
  for (int i = 0; i < 3; i++) {
    sums[i] += (long long)words[i + 2] * taps[i];
    words[i] = bytes[3 * i + 1];
  }
}

int main() {
  signed char bytes[10];
  ap_int<12> taps[3];
  int words[5];
  long long sums[3];
  char pair[2];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(bytes), RANDOMIZE(words), RANDOMIZE(sums), RANDOMIZE(pair);
    for (auto &tap : taps) tap = random_edge();
    top(bytes, taps, words, sums, pair);
  }
}
