// Two branches that meet again. The short one needs room for a whole block.
#include <hls_stream.h>

const int N = 16;
typedef hls::stream<int> words;

static void split(const int in[N], words &direct, words &counted) {
  for (int i = 0; i < N; i++) {
#pragma HLS pipeline
    direct.write(in[i]);
    counted.write(in[i]);
  }
}

static void average(words &counted, words &mean) {
  int sum = 0;
  for (int i = 0; i < N; i++) sum += counted.read();
  mean.write(sum / N);
}

static void centre(words &direct, words &mean, int centred[N]) {
  int level = mean.read();
  for (int i = 0; i < N; i++) centred[i] = direct.read() - level;
}

static void mirror(const int centred[N], int out[N]) {
  for (int i = 0; i < N; i++) out[i] = centred[N - 1 - i];
}

void flow(const int in[N], int out[N]) {
#pragma HLS dataflow
  words direct, counted, mean;
  int centred[N];
  split(in, direct, counted);
  average(counted, mean);
  centre(direct, mean, centred);
  mirror(centred, out);
}

int main() {
  int in[N], out[N];
  for (int call = 0; call < 3; call++) {
    for (int i = 0; i < N; i++) in[i] = call + 2 * i;
    flow(in, out);
  }
  return out[0] != N - 1;
}
