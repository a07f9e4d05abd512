// A moving average reads four samples for each result, and a RAM has two ports. Two banks give it four.

#include "array_partition.h"

void array_partition(const int16_t in[SAMPLES + 3], int16_t out[SAMPLES]) {
average:
  for (int i = 0; i < SAMPLES; i++) {
    out[i] = (in[i] + in[i + 1] + in[i + 2] + in[i + 3]) >> 2;
  }
}
