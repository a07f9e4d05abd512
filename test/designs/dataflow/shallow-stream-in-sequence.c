// With no dataflow, the second loop starts only when the first has written everything.
// warning: at least 8 words are written to it before one is read. The design hangs, since its depth is 2.
// cosim error: deadlocks
void top(const int x[8], int y[8]) {
  int middle[8];
#pragma HLS stream variable=middle depth=2
  for (int i = 0; i < 8; i++) middle[i] = x[i];
  for (int i = 0; i < 8; i++) y[i] = middle[i];
}

int main(void) {
  int x[8] = {0}, y[8];
  top(x, y);
}
