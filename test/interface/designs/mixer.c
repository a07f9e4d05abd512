// The block that mixer_bench.v drives.
int mixer(int bias, const short table[4], const short samples[3], int *level) {
#pragma HLS interface ap_vld port=bias
#pragma HLS interface ap_fifo port=samples
#pragma HLS interface ap_hs port=level
  int sum = bias;
  for (int i = 0; i < 3; i++) sum += table[samples[i] & 3];
  *level += sum;
  return sum;
}
