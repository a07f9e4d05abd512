// Small C: a matrix product with its inner loop pipelined.
void top(const short a[8][8], const short b[8][8], int c[8][8]) {
  for (int row = 0; row < 8; row++)
    for (int column = 0; column < 8; column++) {
      int sum = 0;
      for (int k = 0; k < 8; k++) {
#pragma HLS pipeline
        sum += a[row][k] * b[k][column];
      }
      c[row][column] = sum;
    }
}
