// The hyperbolic functions and their inverses.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_HYPERBOLIC_FUNCTIONS)
