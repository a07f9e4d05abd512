// tcl: config_array_partition -maximum_size 4
// error: would make 8 pieces, and the limit is 4.

int top(int at, int value) {
  static int a[8], b[8];
#pragma HLS array_partition variable=a
  a[at] += value, b[value & 7] += at;
  return a[7 - at] + b[at];
}
