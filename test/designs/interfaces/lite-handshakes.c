// Registers that the design waits for, in a bundle that does not hold the block's own handshake.
// tcl: set_directive_resource -core AXI4LiteS -metadata "-bus_bundle regs" top x
// tcl: set_directive_interface -mode s_axilite -bundle regs top y
// tcl: set_directive_interface -mode ap_hs top x
// tcl: set_directive_interface -mode ap_hs top y
// ports: ap_start ap_return s_axi_regs_AWADDR
// no ports: interrupt x_ap_vld
// cosim: waits
#include "bench.h"

int top(int x, int *y) {
  *y = x * 3;
  return x + 1;
}

int main(void) {
  int y;
  for (int call = 0; call < 6; call++) top(random_edge(), &y);
}
