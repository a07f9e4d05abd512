// The reader needs the sum of all the words before it takes the first, so they must fit in the stream.
// warning: centre waits for something that comes only after up to 7 words are written to 'words' (@words)
// cosim error: The RTL deadlocks
#include <hls_stream.h>

static int feed(const int in[8], int count, hls::stream<int> &words) {
  int total = 0;
  for (int i = 0; i < count; i++) words.write(in[i]), total += in[i];
  return total;
}

static void centre(hls::stream<int> &words, int count, int total, int out[8]) {
  for (int i = 0; i < count; i++) out[i] = 8 * words.read() - total;
}

void top(const int in[8], int count, int out[8]) {
#pragma HLS dataflow
  hls::stream<int> words; // @words
  centre(words, count & 7, feed(in, count & 7, words), out);
}

int main() {
  int in[8] = {1, 2, 3, 4, 5, 6, 7, 8}, out[8] = {0};
  top(in, 7, out);
}
