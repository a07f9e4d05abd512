// error: 'a' cannot be built with ROM_1P, because it is written

int top(int at, int value) {
  static int a[8], b[8];
#pragma HLS resource variable=a core=ROM_1P
  a[at] += value, b[value & 7] += at;
  return a[7 - at] + b[at];
}
