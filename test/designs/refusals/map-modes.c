// error: 'a' is mapped into it in vertical mode

int top(int at, int value) {
  static int a[8], b[8];
#pragma HLS array_map variable=a instance=c vertical
#pragma HLS array_map variable=b instance=c horizontal
  a[at] += value, b[value & 7] += at;
  return a[7 - at] + b[at];
}
