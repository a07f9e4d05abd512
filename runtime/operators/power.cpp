// Powers and roots, other than the square root.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_POWER_FUNCTIONS)
