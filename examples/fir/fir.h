#ifndef FIR_H
#define FIR_H

#include <stdint.h>

#define TAPS 11

int32_t fir(int16_t sample);

#endif
