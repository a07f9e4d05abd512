#include "storage_core.h"

#include <stdio.h>

int main(void) {
  int errors = 0;
  for (int i = 0; i <= 2 * DELAY; i++) {
    const int expected = i % DELAY == 0 ? 1000 >> i / DELAY : 0;
    errors += storage_core(i == 0 ? 1000 : 0) != expected;
  }
  printf("%d errors\n", errors);
  return errors != 0;
}
