// One function, called with two constants. A copy for each needs no shifter, and its loop has a fixed length.

static unsigned scramble(unsigned word, int shift) {
  for (int round = 0; round < 24 / shift; round++) word ^= word >> shift;
  return word;
}

unsigned function_instantiate(unsigned word) { return scramble(scramble(word, 3) + 1, 8); }
