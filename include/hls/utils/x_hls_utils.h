// Another path to the same header.

#include "../../utils/x_hls_utils.h"
