// Angles from sines, cosines and tangents.

#include "math_operator.h"

HLSH_DEFINE_ALL(HLSH_INVERSE_CIRCULAR_FUNCTIONS)
