// Structs that the calling convention takes apart, a global, and a float.
#include <cmath>

struct Pair {
  short small;
  float real;
  long long big;
};

int bias = 0;

Pair swap(Pair pair, bool flip) {
  return {short(pair.big + bias), flip ? -pair.real : pair.real, pair.small};
}

int main() {
  bias = 5;
  const Pair plain = swap({-7, 1.5f, 1000}, true);
  const Pair odd = swap({1, NAN, -10}, false);
  return plain.small != 1005 || plain.real != -1.5f || plain.big != -7 || !std::isnan(odd.real) ||
         odd.small != -5;
}
