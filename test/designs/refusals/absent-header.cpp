// error: hlsh does not have the vendor's 'hls_fir.h', which @include includes
#include <hls_fir.h> // @include

int top(int x) { return x; }
