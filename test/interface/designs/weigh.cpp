// The block that weigh_program.c uses through its driver.
#include <ap_int.h>

long long weigh(const short weights[6], int bias, ap_uint<96> key, int *count, unsigned char signs[6]) {
#pragma HLS interface s_axilite port=return,weights,bias,count,signs bundle=control
#pragma HLS interface s_axilite port=key bundle=control
#pragma HLS interface ap_vld port=bias
  long long sum = bias;
  for (int i = 0; i < 6; i++) {
    sum += (long long)weights[i] * key(16 * i + 15, 16 * i).to_int() << 8;
    signs[i] = weights[i] < 0;
  }
  ++*count;
  return sum;
}
