// An echo. Its delay line would take a block RAM, and the resource directive puts it in LUTs instead.

#include "storage_core.h"

int16_t storage_core(int16_t sample) {
  static int16_t line[DELAY];
  static unsigned at;
  const int16_t mixed = sample + (line[at % DELAY] >> 1);
  line[at++ % DELAY] = mixed;
  return mixed;
}
