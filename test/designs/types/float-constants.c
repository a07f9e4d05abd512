// Factors of one or of a power of two need no multiplier, and constants written as doubles no double
// arithmetic, where the bits are the same.
// tcl: set_directive_pipeline top
// figures: interval = 1, dsp = 2, latency <= 13
// modules: top_f32_scale top_f32_mul top_f32_add top_f32_sqrt
// no modules: top_f32_div top_f32_from_i32 top_f32_to_f64 top_f64_mul top_f64_sqrt top_f64_to_f32
#include <math.h>

void top(float x, float y, float *turned, float *product, float *root) {
  const int sign = y > 0.5 ? -1 : 1;
  const float half = y * 0.5;
  *turned = x / -8 - sign * half + sign * 0.3f;
  *product = -(double)x * y;
  *root = sqrt(fabs(x));
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  float turned, product, root;
  for (int call = 0; call < 60; call++) {
    const int power = call % 2 ? -149 : -10;
    top(ldexpf(random_below(4000) - 2000, power), ldexpf(random_below(4000) - 2000, power), &turned, &product, &root);
  }
  return 0;
}
#endif
