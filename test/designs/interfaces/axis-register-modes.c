// Each register mode in each direction. A call uses only a part of its arrays, and a struct is one word.
// ports: a_TDATA b_TVALID c_TREADY SAMPLES_TDATA w_TDATA x_TDATA y_TDATA z_TDATA n_TDATA
// no ports: d_TDATA z_low_TDATA
// figures: z_TDATA.bits = 24, words.ii = 1
#include "bench.h"

struct Split {
  char low;
  short high;
};

void top(const int a[16], const int b[16], const int c[16], const int *d, int w[16], int x[16], int *y,
         struct Split z[16], unsigned char n) {
#pragma HLS interface axis port=a,w,n register_mode=both
#pragma HLS interface axis port=b,x register_mode=forward
#pragma HLS interface axis port=c,y register_mode=reverse depth=16
#pragma HLS interface axis port=d register_mode=off depth=16 bundle=SAMPLES
#pragma HLS interface axis port=z register_mode=off
words:
  for (int i = 0; i < n; i++) {
#pragma HLS pipeline
    w[i] = a[i] + b[i];
    x[i] = b[i] - c[i];
    *y++ = c[i] ^ d[i];
    z[i].high = d[i] >> 8;
    z[i].low = a[i];
  }
}

int main(void) {
  int a[16], b[16], c[16], d[16], w[16] = {0}, x[16] = {0}, y[16] = {0};
  struct Split z[16] = {{0}};
  for (int call = 0; call < 12; call++) {
    RANDOMIZE(a), RANDOMIZE(b), RANDOMIZE(c), RANDOMIZE(d);
    top(a, b, c, d, w, x, y, z, 2 + random_below(15));
  }
}
