// What FINN calls and reads.

import { expect, it } from 'vitest';
import { readReported } from '../designs/figures.js';
import { Workspace } from '../shell/workspace.js';

const files = {
  'library/threshold.h': `#include <ap_axi_sdata.h>
#include <hls_stream.h>
#include <hls_vector.h>
static const ap_int<4> weights[8] = {1, -3, 5, 7, -8, 2, 3, 6};
template <int Count, class In, class Out> void weigh(hls::stream<In> &in, hls::stream<Out> &out) {
#pragma HLS bind_storage variable=weights type=ROM_2P impl=lutram
  static ap_int<16> sums[Count];
#pragma HLS bind_storage variable=sums type=ram_s2p impl=bram
  for (int i = 0; i < Count; i++) {
#pragma HLS pipeline style=flp II=1
#pragma HLS dependence variable=sums inter false
    const ap_int<12> product = ap_int<8>(in.read()(1099, 1092)) * weights[i];
#pragma HLS bind_op variable=product op=mul impl=fabric
    out.write(sums[i] += product);
  }
}
`,
  'top_node.cpp': `#define AP_INT_MAX_W 2048
#include <ap_int.h>
#include "threshold.h"
void node(hls::stream<ap_uint<1104>> &in0_V, hls::stream<ap_uint<16>> &out_V) {
#pragma HLS INTERFACE axis port=in0_V
#pragma HLS INTERFACE axis port=out_V
#pragma HLS INTERFACE ap_ctrl_none port=return
#pragma HLS dataflow disable_start_propagation
  weigh<8>(in0_V, out_V);
}
`,
  'node.tcl': `open_project project_node
add_files [pwd]/top_node.cpp -cflags "-std=c++14 -I$::env(FINN_ROOT)/library -I$::env(FINN_ROOT)/custom"
set_top node
open_solution sol1
set_part xczu3eg-sbva484-1-i
set_param hls.enable_hidden_option_error false
config_compile -disable_unroll_code_size_check -pipeline_style flp
config_interface -m_axi_addr64
config_rtl -module_auto_prefix
config_rtl -deadlock_detection none
create_clock -period 5 -name default
csynth_design
export_design -format ip_catalog
exit 0
`,
};

it('FINN gets an IP with the ports and modules that it stitches together', () => {
  const workspace = new Workspace(files);
  workspace.environment.FINN_ROOT = '.';
  const { status, stdout } = workspace.execute('vitis_hls', 'node.tcl');
  expect(status, stdout).toBe(0);
  expect(stdout.match(/^WARNING.*/gm)).toEqual([
    expect.stringContaining('-disable_unroll_code_size_check has no effect'),
  ]);
  const { ports, figures } = readReported(workspace.path('project_node/sol1'));
  const stream = (name: string) => ['TDATA', 'TVALID', 'TREADY'].map((signal) => `${name}_${signal}`);
  expect(ports).toEqual(['ap_clk', 'ap_rst_n', ...stream('in0_V'), ...stream('out_V')]);
  expect([figures.get('dsp'), figures.get('bram')]).toEqual([0, 1]);
  expect(workspace.read('project_node/sol1/syn/report/node_csynth.xml')).toContain('<DSP>0</DSP>');
  expect(workspace.read('project_node/sol1/impl/ip/component.xml')).toMatch(
    />xilinx.com<[^]*?>hls<[^]*?>node<[^]*?>1.0</,
  );
  expect(workspace.has('project_node/sol1/impl/verilog/node_weigh.v')).toBe(true);
});
