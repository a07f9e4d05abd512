// Checks the product against a sum of outer products.

#include "matrix_multiply.h"

#include <stdio.h>

static int countErrors(int seed) {
  int16_t left[size][size], right[size][size];
  int32_t product[size][size], expected[size][size] = {};
  for (int i = 0; i < size * size; i++) {
    left[i / size][i % size] = (i * 377 + seed * 91) % 2001 - 1000;
    right[i / size][i % size] = (i * i * 53 + seed) % 1201 - 600;
  }
  for (int k = 0; k < size; k++) {
    for (int i = 0; i < size * size; i++) expected[i / size][i % size] += left[i / size][k] * right[k][i % size];
  }

  matrix_multiply(left, right, product);

  int errors = 0;
  for (int i = 0; i < size * size; i++) errors += product[i / size][i % size] != expected[i / size][i % size];
  return errors;
}

int main() {
  int errors = 0;
  for (int seed = 0; seed < 3; seed++) errors += countErrors(seed);
  printf("%d elements are wrong\n", errors);
  return errors != 0;
}
