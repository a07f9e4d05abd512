// config_interface: a clock enable, registers on all single words, globals as ports, and no unused ports.
// tcl: config_interface -clock_enable -register_io scalar_all -expose_global -trim_dangling_port
// ports: ap_ce bias seen_i seen_o seen_o_ap_vld pair_used x_dout
// no ports: pair_spare hidden
#include "bench.h"

int bias = 5, seen;
static int hidden;

struct Pair {
  int used, spare;
};

int top(struct Pair *pair, const int x[8], int y[8]) {
#pragma HLS interface ap_fifo port=x
  int kept[8];
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline
    kept[i] = x[i] * pair->used + bias;
  }
  for (int i = 0; i < 8; i++) y[i] += kept[7 - i];
  seen++;
  return hidden += kept[seen & 7];
}

int main(void) {
  struct Pair pair;
  int x[8], y[8] = {0};
  for (int call = 0; call < 6; call++) {
    RANDOMIZE(pair);
    RANDOMIZE(x);
    bias = call;
    top(&pair, x, y);
  }
}
