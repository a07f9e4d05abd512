// error: Hardware cannot tell the size() of a stream (@size).
#include <hls_stream.h>

int top(hls::stream<int> &in) { return in.size(); } // @size
