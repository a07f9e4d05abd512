#include <stdio.h>

unsigned function_instantiate(unsigned word);

int main(void) {
  int errors = 0;
  for (unsigned word = 1, call = 0; call < 10; call++, word *= 2654435761u) {
    unsigned expected = word;
    for (int round = 0; round < 8; round++) expected ^= expected >> 3;
    expected++;
    for (int round = 0; round < 3; round++) expected ^= expected >> 8;
    errors += function_instantiate(word) != expected;
  }
  printf("%d errors\n", errors);
  return errors != 0;
}
