// One element of the product a cycle. Each needs a whole row and a whole column at once, so the
// inputs are split into one memory for each term of the sum.

#include "matrix_multiply.h"

void matrix_multiply(const int16_t left[size][size], const int16_t right[size][size],
                     int32_t product[size][size]) {
#pragma HLS array_partition variable=left complete dim=2
#pragma HLS array_partition variable=right complete dim=1

rows:
  for (int row = 0; row < size; row++) {
  columns:
    for (int column = 0; column < size; column++) {
#pragma HLS pipeline II=1
      int32_t sum = 0;
      for (int k = 0; k < size; k++) sum += left[row][k] * right[k][column];
      product[row][column] = sum;
    }
  }
}
