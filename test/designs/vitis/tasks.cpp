// Tasks run on their data alone, each at its own rate, with no handshake on the block.
// tool: vitis_hls
// cosim: stalls
// cosim: waits
// no ports: ap_start ap_done
// modules: top_split top_add_up top_twice top_twice_1
#include <hls_task.h>

static void split(hls::stream<int> &words, hls::stream<int> &odd, hls::stream<int> &even) {
  const int word = words.read();
  if (word & 1) odd.write(word);
  else even.write(word);
}

static void add_up(hls::stream<int> &words, hls::stream<int> &sums) {
  hls_thread_local int total = 0;
  total += words.read();
  total -= words.read();
  sums.write(total);
}

static void twice(hls::stream<int> &words, hls::stream<int> &doubled, int bias) {
#pragma HLS pipeline
  doubled.write(2 * words.read() + bias);
}

void top(hls::stream<int> &words, hls::stream<int> &sums, hls::stream<int> &scaled) {
  hls_thread_local hls::stream<int> odd("odd"), chain[2];
  hls_thread_local hls::task first(split, words, odd, chain[0]);
  hls_thread_local hls::task second(add_up, odd, sums);
  hls_thread_local hls::task stages[2];
  for (int i = 0; i < 2; i++) {
#pragma HLS unroll
    stages[i](twice, chain[i], i == 1 ? scaled : chain[1], i);
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  hls::stream<int> words, sums, scaled;
  int wrong = 0;
  for (int call = 0; call < 3; call++) {
    for (int i = 0; i < 30; i++) words.write(2 * (call + i) + (i % 5 < 2));
    top(words, sums, scaled);
    for (int i = 0; i < 6; i++) wrong += sums.read() != -2 * (6 * call + i + 1);
    for (int i = 0; i < 30; i++)
      if (i % 5 >= 2) wrong += scaled.read() != 8 * (call + i) + 1;
  }
  return wrong;
}
#endif
