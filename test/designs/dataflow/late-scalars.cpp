// A process that drains a stream waits for a scalar only where the source uses it. That holds for one that comes
// by way of an array, and for a product that two processes compute.
// cosim: stalls
// cosim: waits
#include "bench.h"
#include <hls_stream.h>

static int feed(const int in[8], int count, hls::stream<int> &left, hls::stream<int> &right, int kept[8]) {
  int total = 0;
  for (int i = 0; i < count; i++) {
    const int word = in[i];
    left.write(word), right.write(-word);
    kept[i] = word, total += word;
  }
  return total;
}

static void square(hls::stream<int> &words, int count, int total, int out[9]) {
  for (int i = 0; i < count; i++) out[i] = words.read();
  out[8] = total * total;
}

static int pick(const int kept[8], int count, int scale) { return kept[count - 1] + count * scale; }

static void close(hls::stream<int> &words, int count, int scale, int total, int picked, int out[9]) {
  for (int i = 0; i < count; i++) out[i] = words.read() + count * scale;
  out[8] = total * total + picked;
}

void top(const int in[8], int count, int scale, int first[9], int second[9]) {
#pragma HLS dataflow
  hls::stream<int> left, right;
  int kept[8];
  const int total = feed(in, count, left, right, kept);
  square(left, count, total, first);
  close(right, count, scale, total, pick(kept, count, scale), second);
}

int main() {
  int in[8], first[9] = {0}, second[9] = {0};
  for (int call = 0; call < 3; call++) {
    for (int &word : in) word = random_below(1000);
    top(in, 8 - call, call + 2, first, second);
  }
}
