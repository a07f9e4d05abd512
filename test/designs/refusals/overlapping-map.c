// error: its words 2 to 9 overlap those of 'a', 0 to 7: #pragma HLS array_map at @here

int top(int at, int value) {
  static int a[8], b[8];
#pragma HLS array_map variable=a instance=c
#pragma HLS array_map variable=b instance=c offset=2 // @here
  a[at] += value, b[value & 7] += at;
  return a[7 - at] + b[at];
}
