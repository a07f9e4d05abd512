// Arbitrary-precision integers, ap_int and ap_uint. The fixed-point types come with them.

#ifndef HLSH_AP_INT_H
#define HLSH_AP_INT_H

#ifndef __cplusplus
#error "ap_int.h and ap_fixed.h are C++ headers. In C, include ap_cint.h."
#else

// Designs count on getting these from here.
#include <cassert>
#include <climits>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>

#include "hls_half.h"
#include "hlsh/complex.h"
#include "hlsh/host_math.h"
#include "hlsh/operators.h"
#include "hlsh/printing.h"

#endif
#endif
