#include "scale_add.h"

#include <stdio.h>

#define COUNT 1000

int main(void) {
  static int x[COUNT], y[COUNT];
  for (int i = 0; i < COUNT; i++) {
    x[i] = i - 300;
    y[i] = 7;
  }
  int errors = scale_add(x, y, 3, COUNT) != 3 * 699 + 7;
  errors += scale_add(x, y, -3, 10) != 7;
  for (int i = 0; i < COUNT; i++) errors += y[i] != (i < 10 ? 7 : 3 * (i - 300) + 7);
  printf("%d errors\n", errors);
  return errors != 0;
}
