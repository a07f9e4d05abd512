// An argument that the function never touches still has ports of its type's width.
// figures: samples_V_V_dout.bits = 13, gain_V.bits = 65
#include <ap_int.h>
#include <hls_stream.h>

int top(int x, hls::stream<ap_int<13> > &samples, ap_int<65> *gain) { return x + 1; }

#ifndef __SYNTHESIS__
int main() {
  hls::stream<ap_int<13> > samples;
  ap_int<65> gain = 3;
  return top(1, samples, &gain) != 2;
}
#endif
