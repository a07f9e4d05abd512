// error: [XFORM 203-180] One dimension of 'a' cannot be both partitioned and reshaped

int top(int at, int value) {
  static int a[8], b[8];
#pragma HLS array_partition variable=a cyclic factor=2
#pragma HLS array_reshape variable=a complete
  a[at] += value, b[value & 7] += at;
  return a[7 - at] + b[at];
}
