#ifndef DATA_PACK_H
#define DATA_PACK_H

#include <stdint.h>

#define PIXELS 64

typedef struct {
  uint8_t red, green, blue;
} Pixel;

void data_pack(const Pixel in[PIXELS], Pixel out[PIXELS]);

#endif
