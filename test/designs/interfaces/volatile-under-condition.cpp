// A pipelined function reads a volatile input before ap_ready, however late it learns that it wants it.
// figures: interval = 1

void top(int x, volatile int *level, int *out) {
#pragma HLS pipeline
  if (x * x * x > 30) *out = *level;
}

#ifndef __SYNTHESIS__
int main() {
  for (int x = 0; x < 16; x++) {
    int level = 10 * x, out = -1;
    top(x, &level, &out);
  }
}
#endif
