#ifndef STORAGE_CORE_H
#define STORAGE_CORE_H

#include <stdint.h>

#define DELAY 128

int16_t storage_core(int16_t sample);

#endif
