// error: There is no hardware for 'tgamma' (@call).
#include <math.h>

double top(double x) { return tgamma(x); } // @call
