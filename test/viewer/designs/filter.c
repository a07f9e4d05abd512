// A design that misses its intervals in three ways. </script><img src=x onerror="document.title='run'">
static const short gains[32] = {3, -1, 4, 1, -5, 9, 2, 6, 5, -3, 5, 8, 9, -7, 9, 3, 2, 3, -8, 4, 6, 2, 6, 4};

int filter(const short in[64], int out[60], int seed) {
#pragma HLS interface s_axilite port = seed
#pragma HLS interface s_axilite port = return
  short window[64];
copy:
  for (int i = 0; i < 64; i++) {
#pragma HLS pipeline
    window[i] = in[i] * gains[i % 32];
  }
taps:
  for (int i = 0; i < 60; i++) {
    int sum = 0;
  terms:
    for (int j = 0; j < 5; j++) sum += window[(i + 7 * j) % 64] * window[j];
    out[i] = sum;
  }
  unsigned state = seed;
churn:
  for (int i = 0; i < 16; i++) state = state * state + in[i];
  unsigned steps = 0;
search:
  while (in[(steps * steps) % 64] > 0 && steps < 50) steps++;
  return state + steps;
}
