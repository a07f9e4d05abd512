#include "data_pack.h"

#include <stdio.h>

int main(void) {
  int errors = 0;
  Pixel in[PIXELS], out[PIXELS];
  for (int i = 0; i < PIXELS; i++) {
    in[i] = (Pixel){i, 2 * i, 3 * i};
  }
  data_pack(in, out);
  for (int i = 0; i < PIXELS; i++) {
    errors += out[i].red != 255 - i || out[i].green != 255 - 2 * i || out[i].blue != 255 - 3 * i;
  }
  printf("%d errors\n", errors);
  return errors != 0;
}
