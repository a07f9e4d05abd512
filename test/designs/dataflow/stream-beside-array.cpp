// The last process waits for an array that comes, by way of the second, from the first. The stream between the first
// and the last must therefore hold a whole run. The stream to a process that starts at once keeps its depth of 2.
// So that work in place does not deadlock, the stream from the reader of an argument to its writer is deepened too.
// log: The stream 'tags' (@tags) is read only once its writer has finished, so it gets a depth of 8
// log: The stream 'words' (@words) is read only once its writer has finished, so it gets a depth of 4
// warning: take turns on it
// no log: The stream 'copies'
// cosim: stalls
#include "hls_stream.h"

void top(const int in[8], int out[8], int echo[8], int both[4]) {
#pragma HLS dataflow
  hls::stream<int> tags; // @tags
  hls::stream<int> copies;
  hls::stream<int> words; // @words
  int first[8], second[8];
  for (int i = 0; i < 8; i++) {
    int word = in[i];
    first[i] = word;
    tags.write(word & 7);
    copies.write(word);
  }
  for (int i = 0; i < 8; i++) echo[i] = copies.read();
  for (int i = 0; i < 8; i++) second[i] = first[7 - i] ^ i;
  for (int i = 0; i < 8; i++) out[i] = second[tags.read()];
  for (int i = 0; i < 4; i++) words.write(both[i]);
  for (int i = 0; i < 4; i++) both[3 - i] = words.read();
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 6; call++) {
    int in[8], out[8], echo[8], both[4];
    RANDOMIZE(in);
    RANDOMIZE(both);
    top(in, out, echo, both);
  }
  return 0;
}
#endif
