// error: 'a' cannot be built with a latency of 0

int top(int at, int value) {
  static int a[8], b[8];
#pragma HLS resource variable=a core=RAM_1P latency=0
  a[at] += value, b[value & 7] += at;
  return a[7 - at] + b[at];
}
