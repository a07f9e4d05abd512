// A copy that starts at a varying byte of a struct, and a design's own function with a name from stdio.h.
#include <string.h>

struct Record {
  char tag;
  int value;
};

static unsigned checksum;

static int putchar(int letter) {
  checksum = checksum * 31 + letter;
  return letter;
}

unsigned top(unsigned x) {
  static struct Record records[3];
  memset((char *)records + (x & 12), x >> 4, 4);
  putchar(records[0].value);
  putchar(records[1].tag + records[1].value);
  return checksum;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) top(random_bits());
  return 0;
}
#endif
