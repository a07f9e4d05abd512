// Arbitrary-precision fixed-point numbers, ap_fixed and ap_ufixed. The integer types come with them.

#ifndef HLSH_AP_FIXED_H
#define HLSH_AP_FIXED_H

#include "ap_int.h"

#endif
