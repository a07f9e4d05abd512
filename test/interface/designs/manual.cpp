// Tops whose ports and addresses the vendor's manual works out.
#include <ap_axi_sdata.h>
#include <ap_int.h>

int sum_io(short in1, short in2, int *sum) {
  *sum += in1 + in2;
  return in1 + in2;
}

struct Mixed {
  ap_int<12> a;
  ap_int<18> b[4];
  ap_int<6> c;
};

struct Colour {
  unsigned char red, green, blue;
};

struct Big {
  int words[4096];
};

int packed(Mixed *tight, Mixed *whole, Mixed *each, Colour *colour, Big *big) {
#pragma HLS data_pack variable=tight
#pragma HLS data_pack variable=whole struct_level
#pragma HLS data_pack variable=each field_level
#pragma HLS data_pack variable=colour
#pragma HLS data_pack variable=big
  return tight->c + whole->a + each->b[3] + colour->green + big->words[4095];
}

void bundled(char *a, char *b, char *c) {
#pragma HLS interface s_axilite port=return,a,b,c bundle=BUS_A
  *c += *a + *b;
}

void connected(int *memory, const ap_axis<32, 2, 5, 6> beats[50], int table[16], int gain) {
#pragma HLS interface m_axi port=memory depth=50 offset=slave max_write_burst_length=32
#pragma HLS interface axis port=beats
#pragma HLS interface bram port=table name=lookup
#pragma HLS interface s_axilite port=return
#pragma HLS interface s_axilite port=gain bundle=slow clock=AXI_clk1
  for (int i = 0; i < 50; i++) memory[i] = beats[i].data + table[i & 15] + gain;
}
