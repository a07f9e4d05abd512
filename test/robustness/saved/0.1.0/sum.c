#include "sum.h"

int sum(const short x[TERMS], int gain) {
  int total = 0;
terms:
  for (int i = 0; i < TERMS; i++) total += x[i] + gain;
  return total;
}
