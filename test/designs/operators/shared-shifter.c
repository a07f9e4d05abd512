// One unit does shifts of every kind and width.
// tcl: set_directive_allocation -limit 1 -type core top Shift
#include "bench.h"

unsigned top(int a, unsigned b, unsigned short c, signed char d, unsigned char by, unsigned *other) {
  *other = (unsigned char)(c << (by & 7)) ^ (d >> (by & 3));
  return (a >> (by & 31)) + (b >> (by >> 3)) - (b << (by & 31));
}

int main(void) {
  unsigned other;
  for (int call = 0; call < 40; call++)
    top(random_edge(), random_edge(), random_edge(), random_edge(), random_below(256), &other);
}
