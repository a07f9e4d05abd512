// Operands on which floating-point operators go wrong, as the bits of a format.

#include <cmath>
#include <cstring>
#include <random>
#include <vector>

typedef unsigned long long u64;

namespace {

std::mt19937_64 generator(1);

template <class Target, class Source> Target reinterpreted(Source source) {
  Target target;
  std::memcpy(&target, &source, sizeof target);
  return target;
}

template <class Word, class Real> bool same_real(Word word, Real expected) {
  const Real actual = reinterpreted<Real>(word);
  return word == reinterpreted<Word>(expected) || (actual != actual && expected != expected);
}

template <class Format> u64 assembled(u64 sign, u64 exponent, u64 fraction) {
  const u64 field = exponent & Format::special_exponent;
  return ((sign & 1) << Format::exponent_width | field) << Format::fraction_width |
         (fraction & ((1ull << Format::fraction_width) - 1));
}

template <class Format> std::vector<u64> edge_values() {
  const int bias = Format::bias;
  const int precision = Format::precision;
  const u64 top = 1ull << (precision - 2);
  std::vector<u64> values;
  for (int exponent : {0, 1, 2, precision, bias - precision, bias - 1, bias, bias + 1, bias + precision, bias + 31,
                       bias + 63, 2 * bias - 1, 2 * bias, 2 * bias + 1}) {
    for (u64 fraction : {0ull, 1ull, top, top + 1, ~1ull, ~0ull}) {
      values.push_back(assembled<Format>(0, exponent, fraction));
      values.push_back(assembled<Format>(1, exponent, fraction));
    }
  }
  return values;
}

/// Uniform bits would seldom cancel, tie or underflow, so exponents cluster and fractions have runs.
template <class Format> u64 random_value(u64 near) {
  const u64 offset = generator() % (2 * Format::precision + 7) - Format::precision - 3;
  const u64 exponents[] = {generator(), (near >> Format::fraction_width) + offset, near >> Format::fraction_width,
                           Format::bias + offset, generator() % 3};
  const u64 fractions[] = {generator(), generator() << generator() % Format::precision,
                           ~(generator() << generator() % Format::precision), near + offset,
                           generator() >> generator() % 64};
  return assembled<Format>(generator(), exponents[generator() % 5], fractions[generator() % 5]);
}

/// A long double holds the exact result whenever rounding it twice could matter.
_Float16 fused(_Float16 first, _Float16 second, _Float16 third) {
  return _Float16((long double)first * second + third);
}
float fused(float first, float second, float third) { return std::fma(first, second, third); }
double fused(double first, double second, double third) { return std::fma(first, second, third); }

long long random_integer() { return (long long)(generator() << generator() % 64) >> generator() % 64; }

} // namespace
