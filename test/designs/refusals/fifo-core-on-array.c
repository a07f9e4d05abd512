// error: 'a' cannot be built with FIFO_SRL, because it is not a stream

int top(int at, int value) {
  static int a[8], b[8];
#pragma HLS resource variable=a core=FIFO_SRL
  a[at] += value, b[value & 7] += at;
  return a[7 - at] + b[at];
}
