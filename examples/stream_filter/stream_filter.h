#ifndef STREAM_FILTER_H
#define STREAM_FILTER_H

#include <ap_int.h>
#include <hls_stream.h>

const int TAPS = 8;

// The members' names make them TDATA and TLAST.
struct Sample {
  ap_int<16> data;
  bool last;
};

// Filters one packet. The taps are fractions of 256.
void stream_filter(hls::stream<Sample> &input, hls::stream<Sample> &output, const signed char taps[TAPS]);

#endif
