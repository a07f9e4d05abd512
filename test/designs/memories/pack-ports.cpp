// A struct of 12 + 4 x 18 + 6 bits packs into 90, 96 or 120, and three bytes into 24.
// tcl: set_directive_data_pack top tight
// tcl: set_directive_data_pack -byte_pad struct_level top padded
// tcl: set_directive_data_pack -byte_pad field_level top spaced
// tcl: set_directive_data_pack -instance rgb top pixels
// tcl: set_directive_data_pack top return
// figures: tight.bits = 90, padded_i.bits = 96, padded_o.bits = 96, spaced.bits = 120
// figures: rgb_q0.bits = 24, ap_return.bits = 24
// ports: spaced_ap_vld
// no ports: spaced_i

#include <ap_int.h>

struct Sample {
  ap_int<12> a;
  ap_int<18> b[4];
  ap_int<6> c;
};

struct Pixel {
  unsigned char red, green, blue;
};

Pixel top(const Sample *tight, Sample *padded, Sample *spaced, Pixel pixels[17], int at) {
  *spaced = *tight;
  padded->b[at & 3] += tight->a - tight->c;
  pixels[at].green = pixels[16 - at].blue;
  return pixels[3];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  Sample samples[3];
  Pixel pixels[17];
  for (int call = 0; call < 6; call++) {
    RANDOMIZE(pixels);
    for (Sample &sample : samples) {
      sample.a = random_bits(), sample.c = random_bits();
      for (ap_int<18> &b : sample.b) b = random_bits();
    }
    top(&samples[0], &samples[1], &samples[2], pixels, call * 3);
  }
  return 0;
}
#endif
