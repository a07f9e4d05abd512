// cosim error: The depth of the port 'y' is too small: call 1 uses element 8, and there are 8.
// cosim error: a depth of at least 9
void top(short *y, int n) {
#pragma HLS interface m_axi port=y depth=8 offset=direct
  for (int i = 0; i < n; i++) y[i] = i;
}

int main(void) {
  short y[9];
  top(y, 8);
  top(y, 9);
}
