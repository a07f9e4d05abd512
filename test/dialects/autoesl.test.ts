// AutoESL's scripts, pragmas and streams.

import { expect, it } from 'vitest';
import { readReported } from '../designs/figures.js';
import { Workspace } from '../shell/workspace.js';

const files = {
  'pairs.c': `#include "ap_stream.h"
AP_STREAM(short, samples);
AP_STREAM_HS(int, sums);
static AP_STREAM_SIZE(short, held, 4);
void pairs(int count, int *total, int table[4]) {
#pragma AP interface ap_hs port=count
#pragma AP resource core=AXI4LiteS metadata="-bus_bundle slv0" variable=count
#pragma AP resource core=AXI4LiteS metadata="-bus_bundle slv0" variable=return
  short first, second;
  int sum = 0;
  for (int i = 0; i < count; i++) {
    AP_STREAM_READ(samples, first);
    AP_STREAM_WRITE(held, first);
  }
add:
  for (int i = 0; i < count; i += 2) {
    AP_STREAM_READ(held, first);
    AP_STREAM_READ(held, second);
    AP_STREAM_WRITE(sums, first + second);
    sum += first;
  }
fill:
  for (int i = 0; i < 4; i++) table[i] = sum + i;
  *total = sum;
}
`,
  'pairs_test.c': `#include "ap_stream.h"
AP_STREAM_INTERFACE(short, samples);
AP_STREAM_INTERFACE(int, sums);
void pairs(int count, int *total, int table[4]);
int main(void) {
  int total, table[4], sum, wrong = 0;
  for (int i = 0; i < 80; i++) AP_STREAM_WRITE(samples, i);
  for (int call = 0; call < 20; call++) pairs(4, &total, table);
  for (int i = 0; i < 40; i++) {
    AP_STREAM_READ(sums, sum);
    wrong += sum != 4 * i + 1;
  }
  return wrong || total != 154 || !AP_STREAM_EMPTY(sums);
}
`,
};

it('runs a script from elaborate to autoimpl', () => {
  const workspace = new Workspace(files);
  const { status, stdout } = workspace.runIn(
    'autoesl',
    'open_project p',
    'set_top pairs',
    'add_file -type c pairs.c',
    'add_file -tb pairs_test.c',
    'open_solution s',
    'set_part xc6slx45tfgg484-3',
    'create_clock -period 12',
    'config_interface -out ap_fifo',
    'config_rtl -encoding bin',
    'set_directive_loop_unroll -factor 2 pairs/fill',
    'elaborate',
    'autosyn',
    'autosim -exact -rtl systemc',
    'autoimpl -export -tool ise',
  );
  expect(status, stdout).toBe(0);
  expect(stdout).toContain('*** C/RTL co-simulation finished: PASS ***');
  expect(stdout.match(/(?<=WARNING.* )-\w+(?=.* has no effect here)/g)).toEqual(['-rtl', '-export', '-tool']);
  const ports = ['samples_dout', 'sums_ap_ack', 'total_din', 'table_r_din', 's_axi_slv0_AWADDR'];
  expect(readReported(workspace.path('p/s')).ports).toEqual(expect.arrayContaining(ports));
  expect(workspace.read('p/s/impl/report/verilog/pairs_export.rpt')).toMatch(/^LUT: +[1-9]/m);
  expect(workspace.read('autoesl.log')).toContain('Finished autoimpl');
});

it('puts a FIFO on AXI4-Stream by its adapter core, and refuses the adapters that are gone', () => {
  const design = (core: string, map: string) => `struct beat { int data; char strb; };
void top(struct beat from[4], int to[4]) {
#pragma AP interface ap_fifo port=from
#pragma AP interface ap_bus port=to
#pragma AP resource core=${core} variable=from metadata="-bus_bundle source" port_map={{from_data TDATA} {from_strb ${map}}}
#pragma AP resource core=AXI4M variable=to
  for (int i = 0; i < 4; i++) to[i] = from[i].data + from[i].strb;
}
`;
  const workspace = new Workspace({
    'good.c': design('AXI4Stream', 'TSTRB'),
    'crossed.c': design('AXI4Stream', 'TUSER'),
    'fsl.c': design('FSL', 'TSTRB'),
  });
  const { stdout } = workspace.runIn(
    'autoesl',
    'foreach name {good crossed fsl} {',
    'open_project $name; set_top top; add_file $name.c; open_solution s; set_part virtex6; create_clock',
    'puts "$name [catch autosyn]"',
    '}',
    'set_directive_resource -core PLB46M top to',
  );
  expect(stdout).toMatch(
    /good 0[^]*port_map[^]*crossed 1[^]*core=FSL is not supported[^]*fsl 1[^]*-core PLB46M is not supported/,
  );
  const { ports } = readReported(workspace.path('good/s'));
  expect(ports).toEqual(expect.arrayContaining(['source_TDATA', 'source_TSTRB', 'm_axi_to_r_AWADDR']));
});
