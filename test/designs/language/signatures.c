// Arguments whose names the compiler uses itself, old-style promotions, and structs that are passed in
// registers or in memory. A function that only ends the program is left out.
// ports: entry retval small_r ratio split_tag split_weight late_tag
// warning: the path to 'exit' (@exit) is taken never to run
#include <stdlib.h>

struct nothing {};

struct mixed {
  char tag;
  long weight;
};

void give_up(void) { exit(1); } // @exit

long top(entry, retval, small, ratio, none, split, late)
int entry, retval;
char small;
float ratio;
struct nothing none;
struct mixed split, late;
{
  if (entry == 7) give_up();
  return entry + 2 * retval + 4 * small + (ratio < 0) + (split.weight ^ split.tag) - (late.weight & late.tag);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  struct mixed values[2];
  for (int call = 0; call < 4; call++) {
    RANDOMIZE(values);
    top(call, random_below(99), -call, call - 1.5, (struct nothing){}, values[0], values[1]);
  }
  return 0;
}
#endif
