#include <stdio.h>

void dependence(const unsigned char order[64], const int values[64], int totals[64]);

int main(void) {
  int errors = 0;
  unsigned char order[64];
  int values[64], totals[64];
  for (int i = 0; i < 64; i++) order[i] = (unsigned char)(i * 5 % 64), values[i] = i, totals[i] = 100;
  dependence(order, values, totals);
  for (int i = 0; i < 64; i++) errors += totals[order[i]] != 100 + i;
  printf("%d errors\n", errors);
  return errors != 0;
}
