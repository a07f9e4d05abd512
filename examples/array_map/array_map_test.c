#include "array_map.h"

#include <stdio.h>

int main(void) {
  int errors = 0;
  errors += array_map(7, 100) != (1 << 16 | 100);
  errors += array_map(200, 9) != (1 << 16 | 9);
  errors += array_map(7, 250) != (2 << 16 | 350);
  printf("%d errors\n", errors);
  return errors != 0;
}
