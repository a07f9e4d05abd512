// Measures each hls:: function of half, float and double against the host's long double function.
// Usage: math-accuracy COUNT. Prints `name half float double`, with the worst errors in units in the last place.
// A wrong NaN, infinity or sign of zero counts as an infinite error.

#include <hls_math.h>

#include "math-references.h"

#include <random>
#include <vector>

namespace {

std::mt19937_64 generator(1);
long sample_count;

template <class Real> struct sampler {
  typedef hlsh::operand<Real> given;
  typedef typename given::format format;

  static Real from_bits(unsigned long long bits) { return given::make(typename format::word(bits)); }
  static unsigned long long bits_of(Real value) { return static_cast<unsigned long long>(given::value(value)); }

  static std::vector<Real> edges() {
    typedef std::numeric_limits<Real> limits;
    // The last three are the numbers of each format that lie nearest to a multiple of pi/2.
    const double sizes[] = {0, limits::denorm_min(), limits::min(), 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 8, 27,
                            limits::max(), limits::infinity(), limits::quiet_NaN(), 355,
                            std::ldexp(16367173.0, 72), std::ldexp(6381956970095103.0, 797)};
    std::vector<Real> values;
    for (double size : sizes) {
      values.push_back(Real(size));
      values.push_back(Real(-size));
    }
    return values;
  }

  /// Any bits, a moderate size, a neighbour of one, or a neighbour of a multiple of pi/2.
  static Real next() {
    const double sign = generator() % 4 == 0 ? -1 : 1;
    const double mantissa = 1 + std::ldexp(double(generator() >> 11), -53);
    const long steps = long(generator() >> (65 - format::precision + generator() % (format::precision - 1))) - 2;
    switch (generator() % 8) {
    case 0:
    case 1:
      return from_bits(generator());
    case 2:
      return from_bits(bits_of(Real(sign)) + (generator() % 2 ? steps : -steps));
    case 3:
      return from_bits(bits_of(Real(M_PI / 2 * (1 + generator() % 300))) + generator() % 5 - 2);
    default:
      return Real(sign * std::ldexp(mantissa, int(generator() % 21) - 10));
    }
  }

  static double error(Real result, long double expected, bool zero_has_sign) {
    const long double actual = double(result);
    if (std::isnan(expected) || std::isnan(actual)) {
      return std::isnan(expected) && std::isnan(actual) ? 0 : INFINITY;
    }
    if (std::signbit(actual) != std::signbit(expected) && (zero_has_sign || expected != 0)) {
      return INFINITY;
    }
    // Infinity stands one step above the largest number.
    const long double top = std::ldexp(1.0L, format::bias + 1);
    const long double size = std::fmin(std::fabs(expected), top);
    const int exponent = hlsh::clamped(size == 0 ? INT_MIN : std::ilogb(size), 1 - format::bias, format::bias);
    return double(std::ldexp(std::fabs(std::fmin(std::fabs(actual), top) - size), format::fraction_width - exponent));
  }
};

typedef long double (*Reference)(long double, long double);

template <class Real> double worst_error(const char *name, Real (*function)(Real, Real), Reference reference, int arity) {
  typedef sampler<Real> samples;
  const bool zero_has_sign = !std::strstr("fmax fmin maxmag minmag", name);
  double worst = 0;
  auto measure = [&](Real x, Real y) {
    const double error = samples::error(function(x, y), reference(double(x), double(y)), zero_has_sign);
    if (error > 1 && worst <= 1) {
      std::fprintf(stderr, "%s(%a, %a) of %zu bytes is %a, not %La\n", name, double(x), double(y), sizeof x,
                   double(function(x, y)), reference(double(x), double(y)));
    }
    worst = std::fmax(worst, error);
  };
  for (Real x : samples::edges()) {
    for (Real y : arity == 2 ? samples::edges() : std::vector<Real>{x}) {
      measure(x, y);
    }
  }
  const bool exhaustive = arity == 1 && sizeof(Real) == 2 && sample_count >= 65536;
  for (long index = 0; index < (exhaustive ? 65536 : sample_count); index++) {
    const Real x = exhaustive ? samples::from_bits(index) : samples::next();
    measure(x, samples::next());
  }
  return worst;
}

template <class Real> Real sine_of_sincos(Real x) {
  Real sine;
  Real cosine;
  hls::sincos(x, &sine, &cosine);
  return sampler<Real>::bits_of(cosine) == sampler<Real>::bits_of(hls::cos(x)) ? sine : Real(2);
}

// The functions with two results are measured once for each.
#define DEFINE_PARTS(space)                                                                                  \
  template <class Real> int space##_quotient(Real x, Real y) {                                               \
    int quotient = 0;                                                                                        \
    return std::isnan(double(space::remquo(x, y, &quotient))) ? 0 : quotient % 8;                            \
  }                                                                                                          \
  template <class Real> Real space##_frexp(Real x, bool want_power) {                                        \
    int power = 0;                                                                                           \
    const Real part = space::frexp(x, &power);                                                               \
    return want_power ? Real(power) : part;                                                                  \
  }                                                                                                          \
  template <class Real> Real space##_modf(Real x, bool want_whole) {                                         \
    Real whole;                                                                                              \
    const Real part = space::modf(x, &whole);                                                                \
    return want_whole ? whole : part;                                                                        \
  }
DEFINE_PARTS(hls)
DEFINE_PARTS(std)

#define WORST(Real, name, arity, ours, reference)                                                            \
  worst_error<Real>(name, [](Real x, Real y) -> Real { return (void)y, ours; },                              \
                    [](long double x, long double y) -> long double { return (void)y, reference; }, arity)
#define MEASURE(name, arity, ours, reference)                                                                \
  std::printf("%s %.3f %.3f %.3f\n", name, WORST(half, name, arity, ours, reference),                        \
              WORST(float, name, arity, ours, reference), WORST(double, name, arity, ours, reference));
#define UNARY(space, name) MEASURE(#name, 1, hls::name(x), space::name(x))
#define BINARY(space, name) MEASURE(#name, 2, hls::name(x, y), space::name(x, y))

} // namespace

int main(int, char **arguments) {
  sample_count = std::atol(arguments[1]);
  HLSH_FLOATING_FUNCTIONS(UNARY, BINARY, reference)
  HLSH_ROUNDING_FUNCTIONS(UNARY, BINARY, reference)
  UNARY(reference, fabs)
  UNARY(reference, logb)
  UNARY(reference, recip)
  BINARY(reference, copysign)
  BINARY(reference, fdim)
  BINARY(reference, fmax)
  BINARY(reference, fmin)
  BINARY(reference, maxmag)
  BINARY(reference, minmag)
  BINARY(reference, divide)
  MEASURE("sincos", 1, sine_of_sincos(x), std::sin(x))
  MEASURE("remquo", 2, hls_quotient(x, y), std_quotient(x, y))
  MEASURE("frexp", 1, hls_frexp(x, false), std_frexp(x, false))
  MEASURE("frexp", 1, hls_frexp(x, true), std_frexp(x, true))
  MEASURE("modf", 1, hls_modf(x, false), std_modf(x, false))
  MEASURE("modf", 1, hls_modf(x, true), std_modf(x, true))
  MEASURE("ldexp", 2, hls::ldexp(x, reference::power_from(y)), std::ldexp(x, reference::power_from(y)))
  MEASURE("ilogb", 1, hls::ilogb(x) % 2000, std::ilogb(x) % 2000)
  MEASURE("llrint", 1, hls::llrint(x) % 2000, std::llrint(x) % 2000)
  MEASURE("llround", 1, hls::llround(x) % 2000, std::llround(x) % 2000)
}
