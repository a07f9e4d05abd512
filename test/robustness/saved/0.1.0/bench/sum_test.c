#include "sum.h"

int main(void) {
  const short x[TERMS] = {1, 2, 3};
  return sum(x, 2) != EXPECTED;
}
