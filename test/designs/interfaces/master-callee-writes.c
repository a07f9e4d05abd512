// A loop's reads are no burst where a function that it calls writes the words to come.
// log: the loop may read a word that it has written
// cosim: waits

static void put(unsigned words[16], int at, unsigned value) {
#pragma HLS inline off
  words[at] = value;
}

unsigned top(unsigned words[16], unsigned x) {
#pragma HLS interface m_axi port=words
  unsigned sum = 0;
  for (int i = 0; i < 15; i++) {
    sum += words[i];
    put(words, i + 1, sum ^ x);
  }
  return sum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  unsigned words[16];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(words);
    top(words, random_bits());
  }
  return 0;
}
#endif
