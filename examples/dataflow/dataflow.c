// Three stages, each of which needs all of the one before. With dataflow they work on three frames at once.

static void accumulate(const short in[64], int sums[64]) {
  int sum = 0;
  for (int i = 0; i < 64; i++) sums[i] = sum += in[i];
}

static void subtract_mean(const int sums[64], int centred[64]) {
  int mean = sums[63] >> 6;
  for (int i = 0; i < 64; i++) centred[i] = sums[i] - mean * (i + 1);
}

static void reverse(const int centred[64], int out[64]) {
  for (int i = 0; i < 64; i++) out[i] = centred[63 - i];
}

void dataflow(const short in[64], int out[64]) {
  int sums[64], centred[64];
  accumulate(in, sums);
  subtract_mean(sums, centred);
  reverse(centred, out);
}
