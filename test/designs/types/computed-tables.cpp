// Tables that a constructor, a loop or a first call computes are ROMs, and leave no arithmetic behind.
// figures: dsp = 0, latency <= 3, lut <= 400
#include <ap_fixed.h>
#include <hls_math.h>
#include <math.h>

template <int Size> struct window {
  ap_ufixed<10, 1, AP_RND> weights[Size];
  window() {
    for (int i = 0; i < Size; i++) weights[i] = 0.54 - 0.46 * cos(2 * M_PI * i / (Size - 1));
  }
};

static const window<32> hamming;

static void fill_roots(short roots[64]) {
  for (int i = 0; i < 64; i++) roots[i] = sqrtf(i) * 1000;
}

static ap_ufixed<12, 0> logistic(int index) {
  static bool ready = false;
  static ap_ufixed<12, 0> table[64];
  if (!ready) {
    for (int i = 0; i < 64; i++) table[i] = 1 / (1 + hls::exp(float(32 - i) / 8));
    ready = true;
  }
  return table[index];
}

void top(ap_uint<6> index, ap_ufixed<10, 1> *weight, short *root, ap_ufixed<12, 0> *level) {
  static window<16> narrow;
  short roots[64];
  fill_roots(roots);
  *weight = index[5] ? hamming.weights[index % 32] : narrow.weights[index % 16];
  *root = roots[index];
  *level = logistic(index);
}

#ifndef __SYNTHESIS__
int main() {
  ap_ufixed<10, 1> weight;
  ap_ufixed<12, 0> level;
  short root;
  for (int index = 0; index < 64; index++) top(index, &weight, &root, &level);
  return 0;
}
#endif
