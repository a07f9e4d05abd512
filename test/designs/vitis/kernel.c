// In the kernel flow, ports are on AXI with no directive, loops pipeline, and whole bursts widen the bus.
// tool: vitis_hls
// tcl: open_solution solution -flow_target vitis
// tcl: create_clock -period 12
// tcl: config_interface -m_axi_auto_max_ports -m_axi_latency 8
// tcl: set_directive_interface -depth 64 top source
// tcl: set_directive_unroll -factor 4 top/VITIS_LOOP_14_1
// cosim: waits
// ports: s_axi_control_AWADDR interrupt ap_rst_n
// no ports: ap_start gain
// figures: m_axi_gmem0_RDATA.bits = 512, m_axi_gmem1_WDATA.bits = 512, m_axi_gmem2_WDATA.bits = 32
// figures: m_axi_gmem0_ARADDR.bits = 64, VITIS_LOOP_14_1.ii = 1
int top(const int *source, int target[64], short few[8], int gain) {
  for (int i = 0; i < 64; i++) target[i] = source[i] + gain;
  for (int i = 0; i < (gain & 7); i++) few[i] = i;
  return gain + 1;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int source[64], target[64];
  short few[8];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(source), RANDOMIZE(target), RANDOMIZE(few);
    top(source, target, few, 5 + 2 * call);
  }
  return 0;
}
#endif
