// Statics and globals keep their values between calls, constant tables are ROMs, and a function with a
// loop is one module for all its calls. Old C is accepted.
// modules: checksum
// warning: The call of 'printf' (@print) has no meaning in hardware
#include <assert.h>
#include <stdio.h>

static const unsigned char squares[2][3][4] = {{{0, 1, 4, 9}, {16, 25, 36, 49}}, {{64, 81}, {100}, {121, 144}}};
static short history[40] = {7, -7, [39] = 3};
int calls = 100;

static int next_ticket(void) {
  static int ticket = 5;
  return ticket += 3;
}

static unsigned checksum(values, count)
const short *values;
int count;
{
  static unsigned char salt;
  register unsigned sum = salt++;
  while (count--) sum = sum * 31 + values[count];
  return sum;
}

unsigned top(short sample, unsigned char pick) {
  int first_time[3] = {1, 2, 3};
  assert(calls > 0);
  first_time[pick % 3] += sample;
  history[calls++ % 40] += squares[pick & 1][pick % 3][pick >> 6];
  if (pick > 200) printf("%d\n", next_ticket()); // @print
  const unsigned early = checksum(history, pick % 5);
  return early + checksum(history + 20, 20) + next_ticket() * first_time[1];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 30; call++) top(random_bits(), random_bits());
  return 0;
}
#endif
