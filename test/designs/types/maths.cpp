// The hls:: functions give the same bits in C and RTL, for each kind of argument.
#include <hls_math.h>

typedef ap_fixed<14, 4> real;

struct results {
  half logarithm;
  float sine, cosine, fraction, whole;
  int power;
  double exponential;
  real root, angle;
};

results top(float x, real y) {
  results out;
  out.logarithm = hls::log(hls::fabs(half(x)) + 1);
  hls::sincos(x, &out.sine, &out.cosine);
  out.fraction = hls::frexp(x, &out.power);
  out.whole = hls::fmax(hls::round(x), hls::floor(y.to_float()));
  out.exponential = hls::exp(double(y));
  out.root = hls::sqrt(hls::abs(y));
  out.angle = hls::atan2(y, real(1.5));
  return out;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  for (int call = 0; call < 8; call++) top((random_below(20000) - 10000) / 77.0, random_below(1500) / 100.0 - 7.5);
  return 0;
}
#endif
