// The second word of `marks` is written after that of `data`, so read_nb cannot fail once it has come.
// cosim: stalls

#include <hls_stream.h>

static void produce(const int in[8], hls::stream<int> &marks, hls::stream<int> &data) {
  for (int i = 0; i < 8; i++) {
    int x = in[i];
    marks.write(x);
    data.write(x * x * x * x);
    marks.write(i);
  }
}

static void consume(hls::stream<int> &marks, hls::stream<int> &data, int out[8]) {
  for (int i = 0; i < 8; i++) {
    int x = marks.read(), y = -1;
    x += marks.read();
    data.read_nb(y);
    out[i] = x + y;
  }
}

void top(const int in[8], int out[8]) {
#pragma HLS dataflow
  hls::stream<int> marks, data;
  produce(in, marks, data);
  consume(marks, data, out);
}

#ifndef __SYNTHESIS__
int main() {
  int in[8] = {1, 2, 3, 4, 5, 6, 7, 8}, out[8];
  top(in, out);
}
#endif
