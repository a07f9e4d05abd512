// A packed stream of structs is one port, and a packed array of them one RAM.
// ports: in_V_dout out_V_din
// no ports: in_V_key_dout
// figures: in_V_dout.bits = 21, out_V_din.bits = 32, take.ii = 1, bram = 1
// modules: top_entries_ram

#include <ap_int.h>
#include <hls_stream.h>

struct Entry {
  ap_uint<9> key;
  bool marked;
  ap_int<11> value;
};

struct Reply {
  ap_uint<9> key;
  ap_int<11> value;
};

void top(hls::stream<Entry> &in, hls::stream<Reply> &out) {
#pragma HLS data_pack variable=in
#pragma HLS data_pack variable=out field_level
  Entry entries[64];
#pragma HLS data_pack variable=entries
take:
  for (int i = 0; i < 64; i++) {
#pragma HLS pipeline
    entries[i] = in.read();
  }
  for (int i = 0; i < 64; i++)
    if (entries[i].marked) entries[entries[i].key % 64].value = i;
  for (int i = 63; i >= 0; i--) out.write({entries[i].key, entries[i].value});
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  hls::stream<Entry> in;
  hls::stream<Reply> out;
  for (int call = 0; call < 2; call++) {
    for (int i = 0; i < 64; i++) in.write({random_bits(), random_below(2) == 1, random_bits()});
    top(in, out);
    while (!out.empty()) out.read();
  }
  return 0;
}
#endif
