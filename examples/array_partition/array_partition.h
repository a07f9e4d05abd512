#ifndef ARRAY_PARTITION_H
#define ARRAY_PARTITION_H

#include <stdint.h>

#define SAMPLES 64

void array_partition(const int16_t in[SAMPLES + 3], int16_t out[SAMPLES]);

#endif
