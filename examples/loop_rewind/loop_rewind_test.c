#include <stdio.h>

void loop_rewind(const int in[8], int out[8]);

int main(void) {
  int errors = 0;
  for (int call = 0; call < 4; call++) {
    int in[8], out[8];
    for (int i = 0; i < 8; i++) in[i] = 1000 * call - i;
    loop_rewind(in, out);
    for (int i = 0; i < 8; i++) errors += out[i] != (1000 * call - i) * (1000 * call - i);
  }
  printf("%d errors\n", errors);
  return errors != 0;
}
