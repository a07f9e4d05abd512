// Counts the set bits of a word. Unrolling by eight looks at a byte in each iteration.

int loop_unroll(unsigned word) {
  int count = 0;
bits:
  for (int i = 0; i < 32; i++) {
    count += word & 1;
    word >>= 1;
  }
  return count;
}
