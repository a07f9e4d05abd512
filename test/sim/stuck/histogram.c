void top(const unsigned char keys[8], int bins[4]) {
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
#pragma HLS dependence variable=bins inter false
    bins[keys[i] & 3]++;
  }
}

#ifndef __SYNTHESIS__
int main(void) {
  unsigned char keys[8] = {1, 1, 1, 2, 2, 3, 0, 0};
  int bins[4] = {0};
  top(keys, bins);
  return 0;
}
#endif
