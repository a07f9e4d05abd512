#include <stdio.h>

int allocation(short a, short b, short c, short d, short e, short f, short g, short h, short i);

int main(void) {
  int errors = 0;
  errors += allocation(1, 0, 0, 0, 1, 0, 0, 0, 1) != 1;
  errors += allocation(6, 1, 1, 4, -2, 5, 2, 8, 7) != -306;
  errors += allocation(1, 2, 3, 4, 5, 6, 7, 8, 9) != 0;
  printf("%d errors\n", errors);
  return errors != 0;
}
