// Every default interface at once. `gain` is signed and narrow; only `count` words are touched.
int scale(const short in[4000], int out[4000], int *total, signed char gain, int count) {
  int last = 0;
  for (int i = 0; i < count; i++) {
    last = out[i] = in[i] * gain;
  }
  if (count > 2) {
    *total += last;
  }
  return -last;
}
