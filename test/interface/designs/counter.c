// The block that counter_bench.v drives: it adds its step to a total in each call.
int counter(int step) {
#pragma HLS interface s_axilite port=step clock=bus_clk
#pragma HLS interface s_axilite port=return
  static int total;
  for (int i = 0; i < 16; i++) if (i & 1) total += step;
  return total;
}
