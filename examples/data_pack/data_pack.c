// Each member of a struct is a memory of its own. Packed, each image is one RAM port of 24 bits.

#include "data_pack.h"

void data_pack(const Pixel in[PIXELS], Pixel out[PIXELS]) {
invert:
  for (int i = 0; i < PIXELS; i++) {
    out[i].red = 255 - in[i].red;
    out[i].green = 255 - in[i].green;
    out[i].blue = 255 - in[i].blue;
  }
}
