// Under strict enablement, the flags of an hls::axis must agree with its widths.
// tool: vitis_hls
// error: A strict hls::axis must enable its data
#include <ap_axi_sdata.h>

typedef ap_axiu<8, 2, 0, 0, AXIS_ENABLE_DATA | AXIS_ENABLE_LAST, true> Beat;

int top(Beat beat) { return beat.data; }
