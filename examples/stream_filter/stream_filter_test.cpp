#include "stream_filter.h"

#include <cstdio>

// An impulse of 256 brings out the taps themselves.
int main() {
  const signed char taps[TAPS] = {-3, 12, 45, 74, 74, 45, 12, -3};
  hls::stream<Sample> input, output;
  int errors = 0;
  for (int length : {256, 5}) {
    for (int at = 0; at < length; at++) input.write({at == 0 ? 256 : 0, at == length - 1});
    stream_filter(input, output, taps);
    for (int at = 0; at < length; at++) {
      const Sample sample = output.read();
      errors += sample.data != (at < TAPS ? taps[at] : 0) || sample.last != (at == length - 1);
    }
  }
  std::printf("%d errors\n", errors);
  return errors != 0;
}
