// Complex floats, ctype.h and div; a square needs no `pow`, and recursion on constants is only a constant.
// no modules: top_f64_pow top_f32_pow
#include <cctype>
#include <complex>
#include <cstdlib>

constexpr int bits_for(int count) { return count <= 1 ? 0 : 1 + bits_for((count + 1) / 2); }

int top(std::complex<float> &point, std::complex<float> by, float *square, char letter) {
  point = point * by + point / std::conj(by);
  *square = std::pow(by.real(), 2) + std::pow(by.imag(), 2.0f);
  const std::div_t parts = std::div(letter, 7);
  int bits = bits_for(100);
  return (std::isalpha(letter) ? std::toupper(letter) : parts.quot * parts.rem) << bits;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  std::complex<float> point(1, 2);
  float square;
  for (int call = 0; call < 8; call++)
    top(point, {random_below(99) / 32.0f + 0.5f, random_below(99) / -16.0f}, &square, random_below(128));
  return 0;
}
#endif
