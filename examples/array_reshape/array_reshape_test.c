#include "array_reshape.h"

#include <stdio.h>

int main(void) {
  int errors = 0;
  uint8_t text[BYTES];
  for (int i = 0; i < BYTES; i++) {
    text[i] = i % 5;
  }
  errors += array_reshape(text, 0) != 52;
  errors += array_reshape(text, 4) != 51;
  errors += array_reshape(text, 9) != 0;
  printf("%d errors\n", errors);
  return errors != 0;
}
