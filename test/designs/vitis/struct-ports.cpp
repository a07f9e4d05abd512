// A struct on a port is one word: packed on plain ports, and as C lays it out on AXI. No name ends in _V.
// tool: vitis_hls
// tcl: set_directive_disaggregate top copy
// figures: plain.bits = 29, padded.bits = 32, beats_TDATA.bits = 48, queue_din.bits = 29, ap_return.bits = 29
// figures: little.bits = 24, count.bits = 5, m_axi_gmem_RDATA.bits = 64
// ports: apart_tag apart_value copy_a copy_b s_axi_control_AWADDR
#include <ap_int.h>
#include <hls_stream.h>

struct item {
  ap_int<5> tag;
  short value;
  unsigned char kind;
};
struct pair {
  char a;
  short b;
};
struct wide {
  char a;
  int b;
};
struct odd {
  int a, b, c;
};

item top(const item &plain, const item *padded, const item *apart, hls::stream<item> &beats,
         hls::stream<item> &queue, pair little, pair copy, ap_uint<5> count, wide far[4], odd rows[2]) {
#pragma HLS aggregate variable=padded compact=byte
#pragma HLS disaggregate variable=apart
#pragma HLS interface mode=axis port=beats
#pragma HLS interface mode=m_axi port=far
#pragma HLS interface mode=m_axi port=rows bundle=other
  item next = beats.read();
  next.value += plain.value + padded->tag + apart->value + apart->tag + little.a * little.b + copy.a - copy.b;
  next.kind ^= plain.kind + count;
  queue.write(next);
  far[count & 3].b = far[1].a + next.tag;
  rows[1].b = rows[0].c;
  return next;
}

#ifndef __SYNTHESIS__
#include "bench.h"
static item random_item() { return {random_below(32), short(random_bits()), (unsigned char)random_bits()}; }
int main() {
  for (int call = 0; call < 3; call++) {
    const item plain = random_item(), padded = random_item(), apart = random_item();
    hls::stream<item> beats, queue;
    pair little, copy;
    wide far[4];
    odd rows[2];
    RANDOMIZE(little), RANDOMIZE(copy), RANDOMIZE(far), RANDOMIZE(rows);
    beats.write(random_item());
    top(plain, &padded, &apart, beats, queue, little, copy, random_below(32), far, rows);
    queue.read();
  }
  return 0;
}
#endif
