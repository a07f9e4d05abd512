// A design with the habits of hls4ml's: streams of arrays between layers, and a bench that reads and writes
// files in folders of its own.

export const network = {
  'firmware/net.h': `#include <ap_fixed.h>
#include <hls_stream.h>
struct pair { ap_fixed<12, 6> data[2]; };
void net(hls::stream<pair> &input, hls::stream<pair> &output);
`,
  'firmware/net.cpp': `#include "net.h"
struct slow { static const int reuse_factor = 4; };
struct fast { static const int reuse_factor = 1; };
template <class CONFIG_T> void layer(hls::stream<pair> &from, hls::stream<pair> &to) {
  for (int i = 0; i < 12; i++) {
#pragma HLS PIPELINE II = CONFIG_T::reuse_factor
    pair word = from.read();
    word.data[0] += word.data[1];
    to.write(word);
  }
}
void net(hls::stream<pair> &input, hls::stream<pair> &output) {
#pragma HLS INTERFACE axis port=input,output
#pragma HLS DATAFLOW
#ifdef __VITIS_HLS__
#pragma HLS AGGREGATE variable=input
#endif
  hls::stream<pair> layer2_out("layer2_out");
#pragma HLS STREAM variable=layer2_out depth=100000
  layer<fast>(input, layer2_out);
  layer<slow>(layer2_out, output);
}
`,
  'firmware/weights/step.txt': '0.5\n',
  'tb_data/.keep': '',
  'net_test.cpp': `#include "firmware/net.h"
#include <cstdio>
int main() {
  float step;
  if (std::fscanf(std::fopen("weights/step.txt", "r"), "%f", &step) != 1) return 1;
#ifdef RTL_SIM
  FILE *log = std::fopen("tb_data/rtl_cosim_results.log", "w");
#else
  FILE *log = std::fopen("tb_data/csim_results.log", "w");
#endif
  hls::stream<pair> input, output;
  for (int call = 0; call < 2; call++) {
    for (int i = 0; i < 12; i++) input.write({{i * step, call}});
    net(input, output);
    for (int i = 0; i < 12; i++) std::fprintf(log, "%g ", output.read().data[0].to_float());
  }
  return std::fclose(log);
}
`,
};
