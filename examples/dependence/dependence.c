// Adds to an array through a permutation. No two iterations touch one word, but only the user knows that.

void dependence(const unsigned char order[64], const int values[64], int totals[64]) {
scatter:
  for (int i = 0; i < 64; i++) {
#pragma HLS pipeline
    totals[order[i]] += values[i];
  }
}
