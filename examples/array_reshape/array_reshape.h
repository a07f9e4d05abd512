#ifndef ARRAY_RESHAPE_H
#define ARRAY_RESHAPE_H

#include <stdint.h>

#define BYTES 256

int array_reshape(const uint8_t text[BYTES], uint8_t wanted);

#endif
