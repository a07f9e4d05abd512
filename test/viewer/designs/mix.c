// More than 10,000 operations in one pipeline.
unsigned mix(unsigned state[8]) {
#pragma HLS pipeline
#pragma HLS array_partition variable = state complete
  unsigned lanes[8], all = 0;
  for (int i = 0; i < 8; i++) lanes[i] = state[i];
  for (int round = 0; round < 430; round++) {
    for (int i = 0; i < 8; i++) {
      unsigned next = lanes[(i + 3) % 8];
      lanes[i] += next << 7 | next >> 25;
      lanes[i] ^= lanes[(i + 5) % 8] & next;
    }
  }
  for (int i = 0; i < 8; i++) all ^= lanes[i];
  return all;
}
