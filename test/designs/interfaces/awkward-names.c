// Keywords of either language, names that differ only in case, and a name that is another port's signal.
// ports: signal_r signal_r_ap_vld wire_r_TDATA data DATA_r x_ce0 x_ce0_r s_axi_in_r_AWADDR m_axi_out_r_ARADDR
// warning: The option 'latency' has no effect on the ap_vld port 'signal'
// cosim: waits
#include "bench.h"

int top(int signal, int *wire, int data, int DATA, const int x[2], int x_ce0, int gain, int Gain, int reads,
        const int *module) {
#pragma HLS interface ap_vld port=signal latency=2
#pragma HLS interface axis port=wire
#pragma HLS interface s_axilite port=gain,Gain,reads,module bundle=in
#pragma HLS interface m_axi port=module bundle=out
  *wire = signal - data;
  return DATA + x[x_ce0 & 1] + (gain ^ reads) - Gain + *module;
}

int main(void) {
  int wire, x[2], module;
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(x), RANDOMIZE(module);
    top(random_edge(), &wire, random_edge(), random_edge(), x, call, random_edge(), random_edge(), call, &module);
  }
}
