// The error function and its complement.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_ERROR_FUNCTIONS)
