// Measures each fixed-point hls:: function against the host's long double function, held to the result's range.
// Usage: fixed-math COUNT. Prints a name and the worst error for each format, in units of the last bit.

#include <hls_math.h>

#include "math-references.h"

#include <random>

namespace {

std::mt19937_64 generator(1);
long sample_count;

template <class Number> long double exactly(Number value) {
  typedef hlsh::operand<Number> given;
  return std::ldexp(static_cast<long double>(static_cast<long long>(given::value(value))), -given::fraction);
}

template <class Number> Number sample(long index) {
  Number value;
  value.range() = index < 8 ? index - 4 : static_cast<long long>(generator()) >> (64 - Number::width + generator() % Number::width);
  return index == 8 ? hls::numeric_limits<Number>::min() : index == 9 ? hls::numeric_limits<Number>::max() : value;
}

template <class Number, class Result>
double worst_error(Result (*function)(Number, Number), long double (*reference)(long double, long double)) {
  typedef hls::numeric_limits<Result> limits;
  double worst = 0;
  for (long index = 0; index < sample_count; index++) {
    const Number x = sample<Number>(index);
    const Number y = sample<Number>(long(generator() % 100));
    const long double exact = reference(exactly(x), exactly(y));
    const long double held = std::isnan(exact) ? 0 : std::fmin(std::fmax(exact, exactly(limits::min())), exactly(limits::max()));
    worst = std::fmax(worst, std::ldexp(std::fabs(exactly(function(x, y)) - held), hlsh::operand<Result>::fraction));
  }
  return worst;
}

typedef ap_fixed<16, 6> small;
typedef ap_ufixed<18, 0> fraction;
typedef ap_fixed<56, 24> large;

#define WORST(Number, ours, exact)                                                                           \
  worst_error<Number>(+[](Number x, Number y) { return (void)y, ours; },                                     \
                      [](long double x, long double y) -> long double { return (void)y, exact; })
#define MEASURE(name, ours, exact)                                                                           \
  std::printf("%s %.3f %.3f %.3f\n", name, WORST(small, ours, exact), WORST(fraction, ours, exact),          \
              WORST(large, ours, exact));
#define UNARY(space, name) MEASURE(#name, hls::name(x), space::name(x))
#define BINARY(space, name) MEASURE(#name, hls::name(x, y), space::name(x, y))

} // namespace

int main(int, char **arguments) {
  sample_count = std::atol(arguments[1]);
  HLSH_EXPONENTIAL_FUNCTIONS(UNARY, BINARY, reference)
  HLSH_POWER_FUNCTIONS(UNARY, BINARY, reference)
  HLSH_HYPERBOLIC_FUNCTIONS(UNARY, BINARY, reference)
  HLSH_ERROR_FUNCTIONS(UNARY, BINARY, reference)
  UNARY(reference, sin)
  UNARY(reference, cos)
  UNARY(reference, tan)
  UNARY(reference, sinpi)
  UNARY(reference, cospi)
  UNARY(reference, asin)
  UNARY(reference, acos)
  UNARY(reference, atan)
  BINARY(reference, atan2)
  UNARY(reference, sqrt)
  UNARY(reference, recip)
  BINARY(reference, divide)
  UNARY(reference, floor)
  UNARY(reference, ceil)
  UNARY(reference, trunc)
  UNARY(reference, round)
  UNARY(reference, rint)
  UNARY(reference, fract)
  UNARY(reference, fabs)
  BINARY(reference, copysign)
  BINARY(reference, fdim)
  BINARY(reference, fmax)
  BINARY(reference, fmin)
  BINARY(reference, maxmag)
  BINARY(reference, minmag)
}
