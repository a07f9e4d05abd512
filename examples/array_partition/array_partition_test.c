#include "array_partition.h"

#include <stdio.h>

int main(void) {
  int errors = 0;
  int16_t in[SAMPLES + 3], out[SAMPLES];
  for (int i = 0; i < SAMPLES + 3; i++) {
    in[i] = 20 * i - 500;
  }
  array_partition(in, out);
  for (int i = 0; i < SAMPLES; i++) {
    errors += out[i] != 20 * i - 470;
  }
  printf("%d errors\n", errors);
  return errors != 0;
}
