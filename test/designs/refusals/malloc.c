// error: Dynamic memory ('malloc', @allocation) cannot be hardware.
// error: Use an array of fixed size
#include <stdlib.h>

int top(int n) {
  int *squares = malloc(n * sizeof(int)); // @allocation
  for (int i = 0; i < n; i++) squares[i] = i * i;
  return squares[n / 2];
}
