// Packed and reshaped words keep their shape on every kind of port.
// figures: stream_TDATA.bits = 32, queue_din.bits = 32, taps.bits = 32, table_r_Dout_A.bits = 32

struct item {
  unsigned char key, kind;
  short value;
};

void top(const struct item stream[6], struct item queue[6], struct item far[6], struct item near[6],
         const struct item *setting, const char taps[4], short table[7]) {
#pragma HLS interface axis port=stream
#pragma HLS interface ap_fifo port=queue
#pragma HLS interface m_axi port=far
#pragma HLS interface s_axilite port=near
#pragma HLS interface s_axilite port=setting
#pragma HLS interface ap_vld port=taps
#pragma HLS interface bram port=table
#pragma HLS data_pack variable=stream
#pragma HLS data_pack variable=queue
#pragma HLS data_pack variable=far
#pragma HLS data_pack variable=near
#pragma HLS data_pack variable=setting
#pragma HLS array_reshape variable=taps complete
#pragma HLS array_reshape variable=table cyclic factor=2
  for (int i = 0; i < 6; i++) {
    const struct item item = stream[i];
    queue[i] = (struct item){item.kind, near[i].key ^ setting->key, item.value + taps[i & 3]};
    near[5 - i].kind = far[i].kind;
    table[i + 1] -= setting->value;
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  struct item items[4][6], setting;
  char taps[4];
  short table[7];
  for (int call = 0; call < 3; call++) {
    RANDOMIZE(items), RANDOMIZE(setting), RANDOMIZE(taps), RANDOMIZE(table);
    top(items[0], items[1], items[2], items[3], &setting, taps, table);
  }
  return 0;
}
#endif
