// A hash with the rounds of SHA-1, fully unrolled.
static unsigned rotate(unsigned word, int by) { return word << by | word >> (32 - by); }

void top(const unsigned block[16], unsigned state[5]) {
#pragma HLS pipeline
#pragma HLS array_partition variable=block complete
#pragma HLS array_partition variable=state complete
  unsigned w[80], a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
#pragma HLS array_partition variable=w complete
  for (int t = 0; t < 80; t++) {
    w[t] = t < 16 ? block[t] : rotate(w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16], 1);
    const unsigned mixed = t < 20   ? (d ^ (b & (c ^ d))) + 0x5a827999
                           : t < 40 ? (b ^ c ^ d) + 0x6ed9eba1
                           : t < 60 ? ((b & c) | (d & (b | c))) + 0x8f1bbcdc
                                    : (b ^ c ^ d) + 0xca62c1d6;
    const unsigned next = rotate(a, 5) + mixed + e + w[t];
    e = d, d = c, c = rotate(b, 30), b = a, a = next;
  }
  state[0] += a, state[1] += b, state[2] += c, state[3] += d, state[4] += e;
}
