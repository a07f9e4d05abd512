// A constant float keeps its bits, even those of a signalling NaN.
#include <cstring>

union Word {
  unsigned bits;
  float real;
};

void top(float *first, float *second, bool choice) {
  Word positive, negative;
  positive.bits = 0x7f800001;
  negative.bits = 0xffa12345;
  *first = positive.real;
  *second = choice ? negative.real : 1.0f;
}

int main() {
  float results[2];
  top(&results[0], &results[1], true);
  const unsigned expected[2] = {0x7f800001, 0xffa12345};
  return std::memcmp(results, expected, sizeof results) != 0;
}
