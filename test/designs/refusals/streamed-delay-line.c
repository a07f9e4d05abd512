// error: 'last' is streamed, but is read (@read) before any word is written to it
void top(const int x[8], int y[8]) {
  static int last[8] = {1, 2, 3};
#pragma HLS stream variable=last
  for (int i = 0; i < 8; i++) y[i] = last[i]; // @read
  for (int i = 0; i < 8; i++) last[i] = x[i];
}
