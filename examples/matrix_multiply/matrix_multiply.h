#ifndef MATRIX_MULTIPLY_H
#define MATRIX_MULTIPLY_H

#include <stdint.h>

const int size = 8;

void matrix_multiply(const int16_t left[size][size], const int16_t right[size][size],
                     int32_t product[size][size]);

#endif
