// error: Cannot split dimension 2 of 'a' (@here), which has only 1.

int top(int at, int value) {
  static int a[8], b[8];
#pragma HLS array_reshape variable=a dim=2 // @here
  a[at] += value, b[value & 7] += at;
  return a[7 - at] + b[at];
}
