// Checks the filter against the convolution written out in full.

#include "fir.h"

#include <stdio.h>

#define SAMPLES 64

int main(void) {
  const int response[TAPS] = {-6, -21, 0, 147, 385, 502, 385, 147, 0, -21, -6};
  int16_t input[SAMPLES];
  int errors = 0;

  for (int n = 0; n < SAMPLES; n++) {
    input[n] = (int16_t)(n * n * 911 + 17);
    int32_t expected = 0;
    for (int k = 0; k < TAPS && k <= n; k++) expected += input[n - k] * response[k];
    errors += fir(input[n]) != expected;
  }
  printf("%d of %d samples are wrong\n", errors, SAMPLES);
  return errors != 0;
}
