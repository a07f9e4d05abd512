// A low-pass filter that takes one sample a call. The window is static, so it lasts between calls.

#include "fir.h"

static const int16_t gains[TAPS] = {-6, -21, 0, 147, 385, 502, 385, 147, 0, -21, -6};

int32_t fir(int16_t sample) {
  static int16_t window[TAPS];
  int32_t sum = 0;

taps:
  for (int i = TAPS - 1; i >= 0; i--) {
    window[i] = i == 0 ? sample : window[i - 1];
    sum += window[i] * gains[i];
  }
  return sum;
}
