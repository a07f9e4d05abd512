// Hardware's FIFOs start empty.
// error: 'line' (@global) cannot be computed: it leaves words in a stream
#include "hls_stream.h"

struct delay {
  hls::stream<int, 4> words;
  delay() { words.write(5); }
};

delay line; // @global

int top(int x) {
  line.words.write(x);
  return line.words.read();
}
