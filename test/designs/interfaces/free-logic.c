// With no handshake and no state, there is not even a clock.
// tcl: set_directive_interface -mode ap_ctrl_none top
// tcl: set_directive_interface -mode ap_none top carry
// no ports: ap_clk ap_rst ap_start ap_done carry_ap_vld
// figures: ff = 0
#include "bench.h"

unsigned char top(unsigned char a, unsigned char b, _Bool *carry) {
  *carry = a + b > 255;
  return a + b;
}

int main(void) {
  _Bool carry = 0;
  for (int call = 0; call < 30; call++) top(random_bits(), random_bits(), &carry);
}
