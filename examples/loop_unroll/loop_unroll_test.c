#include <stdio.h>

int loop_unroll(unsigned word);

int main(void) {
  int errors = 0;
  for (unsigned word = 1, call = 0; call < 20; call++, word = word * 69069 + 1)
    errors += loop_unroll(word) != __builtin_popcount(word);
  printf("%d errors\n", errors);
  return errors != 0;
}
