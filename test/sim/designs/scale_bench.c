#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

int scale(const short in[4000], int out[4000], int *total, signed char gain, int count);

// With the argument `blind`, the results are not checked.
int main(int argc, char **argv) {
  // Both arrays are far smaller than they are declared, and the output ends where memory does.
  char *pages = mmap(0, 1 << 17, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect(pages + (1 << 16), 1 << 16, PROT_NONE);
  int *out = (int *)(pages + (1 << 16)) - 5;
  short in[5] = {1, -2, 300, -4000, 5};
  int total = 7, errors = 0;
  srand(time(0));
  in[0] = rand() % 1000 + 1;
  for (int count = 2; count <= 4; count++) {
    out[count] = 99;
    int result = scale(in, out, &total, -3, count);
    errors += result != 3 * in[count - 1] || out[count] != 99;
    for (int i = 0; i < count; i++) {
      errors += out[i] != -3 * in[i];
    }
  }
  errors += total != 7 - 900 + 12000;
  printf("errors: %d\n", errors);
  return argc > 1 && strcmp(argv[1], "blind") == 0 ? 0 : errors;
}
