// Exponentials and logarithms.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_EXPONENTIAL_FUNCTIONS)
