// Each maths function in long double: the host's where it has one, and otherwise its definition.

#ifndef MATH_REFERENCES_H
#define MATH_REFERENCES_H

#include <cmath>

namespace reference {

using namespace std;
typedef long double wide;
const wide pi = 3.14159265358979323846264338327950288L;

inline wide exp10(wide x) { return exp10l(x); }
inline wide rsqrt(wide x) { return 1 / sqrt(x); }
inline wide recip(wide x) { return 1 / x; }
inline wide divide(wide x, wide y) { return x / y; }
inline wide roundeven(wide x) { return rint(x); }
inline wide fract(wide x) { return isinf(x) || x == 0 ? copysign(0.0L, x) : x - floor(x); }
inline wide maxmag(wide x, wide y) { return fabs(x) > fabs(y) ? x : fabs(y) > fabs(x) ? y : fmax(x, y); }
inline wide minmag(wide x, wide y) { return fabs(x) < fabs(y) ? x : fabs(y) < fabs(x) ? y : fmin(x, y); }

// The argument is reduced exactly before it meets pi.
inline wide sinpi(wide x) {
  const wide rest = remainder(x, 1.0L);
  return rest == 0 ? copysign(0.0L, x) : sin(pi * rest) * (fmod(x - rest, 2.0L) == 0 ? 1 : -1);
}
inline wide cospi(wide x) { return sin(pi * (0.5L - fabs(remainder(x, 2.0L)))); }
inline wide tanpi(wide x) { return sinpi(x) / cospi(x); }
inline wide asinpi(wide x) { return asin(x) / pi; }
inline wide acospi(wide x) { return acos(x) / pi; }
inline wide atanpi(wide x) { return atan(x) / pi; }
inline wide atan2pi(wide y, wide x) { return atan2(y, x) / pi; }

inline int power_from(double y) { return fabs(y) < 3000 ? int(y) : 3000; }

} // namespace reference

#endif
