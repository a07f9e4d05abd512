#include <stdio.h>

void function_inline(const short table[16][4], int sums[16]);

int main(void) {
  int errors = 0;
  short table[16][4];
  int sums[16];
  for (int i = 0; i < 64; i++) table[i / 4][i % 4] = (short)i;
  function_inline(table, sums);
  for (int row = 0; row < 16; row++) errors += sums[row] != 16 * row + 6;
  printf("%d errors\n", errors);
  return errors != 0;
}
