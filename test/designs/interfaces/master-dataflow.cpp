// One process reads a bundle while another writes it, in words of 128 bits.
// tcl: create_clock -period 12
// figures: m_axi_gmem_RDATA.bits = 128
// log: burst read of variable length
// log: burst write of variable length
// cosim: waits
#include "bench.h"
#include <ap_int.h>
#include <hls_stream.h>

typedef ap_uint<128> Word;

static void load(const Word *from, hls::stream<Word> &words, unsigned n) {
  for (unsigned i = 0; i < n; i++) {
#pragma HLS pipeline
    words.write(from[i]);
  }
}

static void store(hls::stream<Word> &words, Word *to, unsigned n) {
  for (unsigned i = n; i > 0; i--) {
#pragma HLS pipeline
    *to++ = ~words.read();
  }
}

void top(const Word *from, Word *to, unsigned n) {
#pragma HLS interface m_axi port=from,to depth=300 offset=slave max_read_burst_length=256 max_write_burst_length=256 num_read_outstanding=2
#pragma HLS interface s_axilite port=return,n
#pragma HLS dataflow
  hls::stream<Word> words;
  load(from, words, n);
  store(words, to, n);
}

int main() {
  static Word from[300], to[300];
  for (unsigned n : {300, 0, 17}) {
    for (Word &word : from) word = Word(random_bits()) << 64 | random_bits();
    top(from, to, n);
  }
}
