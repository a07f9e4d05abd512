// The other path by which designs include ap_utils.h.

#include "../ap_utils.h"
