// error: the members that make up beats_TDATA do not follow one another
#include <hls_stream.h>

struct Beat {
  short data_low;
  bool last;
  char data_high;
};

int top(hls::stream<Beat> &beats) {
#pragma HLS interface axis port=beats
  const Beat beat = beats.read();
  return beat.last ? beat.data_low : beat.data_high;
}
