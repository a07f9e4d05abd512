// The last iteration of a loop that rewinds reads a volatile input before the next call's value comes.

void top(int x, volatile int *level, int out[4]) {
  for (int i = 0; i < 4; i++) {
#pragma HLS pipeline rewind
    out[i] = (x + i) * (x + i) * x > 30 ? *level : 0;
  }
}

#ifndef __SYNTHESIS__
int main() {
  for (int x = 0; x < 8; x++) {
    int level = 13 * x, out[4];
    top(x, &level, out);
  }
}
#endif
