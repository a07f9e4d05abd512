// The headers of a C++ case, which are compiled once for all native runs.
#ifndef FUZZ_TYPES_H
#define FUZZ_TYPES_H

#include <ap_fixed.h>
#include <hls_stream.h>

#endif
