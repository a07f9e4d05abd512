#include <stdio.h>

void loop_merge(const short a[32], const short b[32], short doubled[32], short negated[32]);

int main(void) {
  int errors = 0;
  short a[32], b[32], doubled[32], negated[32];
  for (int i = 0; i < 32; i++) a[i] = (short)(i * i), b[i] = (short)(7 - i);
  loop_merge(a, b, doubled, negated);
  for (int i = 0; i < 32; i++) errors += doubled[i] != 2 * i * i || negated[i] != i - 7;
  printf("%d errors\n", errors);
  return errors != 0;
}
