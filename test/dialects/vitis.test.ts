// vitis_hls, vitis-run and v++, as their users run them.

import { readdirSync, readFileSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import { expect, it } from 'vitest';
import { readConfiguration } from '../../commands/configuration.js';
import { readConfigFile } from '../../src/project/config-file.js';
import { unzip } from '../export/unzip.js';
import { Workspace } from '../shell/workspace.js';
import { scaler, scalerSetUp } from './designs.js';

function rtlOf(workspace: Workspace, solution: string): Record<string, string> {
  const files = ['verilog', 'vhdl'].flatMap((language) =>
    readdirSync(workspace.path(`${solution}/syn/${language}`)).map((name) => `${language}/${name}`),
  );
  return Object.fromEntries(files.map((file) => [file, workspace.read(`${solution}/syn/${file}`)]));
}

it('builds the same RTL from a script, under either launcher, and from the file that write_ini made', () => {
  const workspace = new Workspace({ ...scaler, 'heading.txt': 'Our heading\n', 'settings/.keep': '' });
  const script = (component: string) => [
    `open_component -reset ${component} -flow_target vivado`,
    ...scalerSetUp,
    'set_clock_uncertainty 10%',
    'config_rtl -header heading.txt -reset all -module_prefix my_',
    'config_op add -latency 0',
    'config_csim -argv 24',
    'config_export -vendor example.org',
    'set_directive_bind_op -op mul -impl fabric -latency 2 scale product',
    'set_directive_array_partition -type cyclic -factor 2 scale copy',
    'set_directive_dependence -variable copy -dependent false scale/load',
    'set_directive_pipeline -off scale/load',
    'set_directive_interface -mode ap_vld -register scale bias',
    'csynth_design',
    'write_ini settings/scale.cfg',
  ];
  expect(workspace.runIn('vitis_hls', ...script('first')).status).toBe(0);
  workspace.write('second.tcl', script('second').join('\n'));
  expect(workspace.execute('vitis-run', '--tcl', 'second.tcl', '--mode', 'hls').status).toBe(0);
  const common = ['--mode', 'hls', '--config', 'settings/scale.cfg', '--work_dir', 'third'];
  const compiled = workspace.execute('v++', '-c', ...common);
  expect(compiled.status, compiled.stdout).toBe(0);

  const rtl = rtlOf(workspace, 'first/hls');
  expect(rtl['verilog/my_scale.v']).toMatch(/^\/\/ Our heading[^]*bias_ap_vld/);
  expect(rtlOf(workspace, 'second/hls')).toEqual(rtl);
  expect(rtlOf(workspace, 'third/hls')).toEqual(rtl);
  expect(workspace.has('third/hls/impl/ip/example_org_hls_my_scale_1_0.zip')).toBe(true);
  expect(workspace.read('third/logs/hls_compile.log')).toContain('Finished csynth_design');

  expect(workspace.execute('vitis-run', '--csim', ...common).status).toBe(0);
  expect(workspace.execute('vitis-run', '--csim', ...common, '--hls.csim.argv', '25').status).toBe(1);
  expect(workspace.execute('vitis-run', '--cosim', '--work_dir', 'third').status).toBe(0);
  expect(workspace.read('third/hls/sim/report/my_scale_cosim.rpt')).toMatch(/Verilog\| +Pass/);
});

it('packages a kernel, whose kernel.xml gives the registers that the hardware has', () => {
  const workspace = new Workspace({
    ...scaler,
    'timing.xdc': '# Ours\n',
    'kernel.cfg': `part=xcu250-figd2104-2L-e
[HLS]
flow_target=vitis  # not vivado
syn.top=scale
syn.file=source files/scale.c
syn.cflags=-Iinclude
syn.directive.interface=mode=axis scale out
package.output.syn=false
package.output.file=made/scale.xo
package.ip.xdc_file=timing.xdc
`,
  });
  const compiled = workspace.execute('v++', '-c', '--mode=hls', '--config=kernel.cfg', '-DBASE=4');
  expect(compiled.status, compiled.stdout).toBe(0);
  expect(workspace.has('scale/hls/impl')).toBe(false);
  expect(workspace.execute('vitis-run', '--package', '--config', 'kernel.cfg', '-DBASE=4').status).toBe(0);

  expect(readFileSync(workspace.path('made/scale.xo'))).toEqual(
    readFileSync(workspace.path('scale/hls/impl/export.xo')),
  );
  const entries = unzip(workspace.path('made/scale.xo'));
  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' });
  const { kernel } = parser.parse(entries.get('scale/kernel.xml')!).root;
  const ip = 'ip_repo/xilinx_com_hls_scale_1_0';
  const addressOf = (name: string) =>
    new RegExp(`ADDR_${name}_DATA +(0x\\w+)`).exec(
      entries.get(`${ip}/drivers/scale_v1_0/src/xscale_hw.h`)!,
    )![1];
  expect(kernel).toMatchObject({ vlnv: 'xilinx.com:hls:scale:1.0', hwControlProtocol: 'ap_ctrl_chain' });
  expect(kernel.ports.port).toMatchObject([
    { name: 'M_AXI_GMEM', mode: 'master', dataWidth: '256' },
    { name: 'out_r', mode: 'write_only', dataWidth: '32' },
    { name: 'S_AXI_CONTROL', mode: 'slave' },
  ]);
  expect(kernel.args.arg).toMatchObject([
    { name: 'in', id: '0', addressQualifier: '1', port: 'M_AXI_GMEM', size: '0x8' },
    { name: 'out', id: '1', addressQualifier: '4', port: 'out_r' },
    { name: 'bias', id: '2', addressQualifier: '0', type: 'short' },
  ]);
  expect([0, 2].map((at) => Number(kernel.args.arg[at].offset))).toEqual(
    ['IN_R', 'BIAS'].map(addressOf).map(Number),
  );
  expect(entries.get(`${ip}/constraints/user.xdc`)).toBe('# Ours\n');
  expect(entries.get(`${ip}/component.xml`)).toContain('>constraints/user.xdc<');
});

it.each([
  ['[hls]\nsyn.tpo=f', "a.cfg:2: Unknown key 'syn.tpo'", "Did you mean 'syn.top'?"],
  ['clock=5', "a.cfg:1: Unknown key 'clock'", 'below the line [hls]'],
  ['[hls]\n\nsyn.rtl.reset=some', "a.cfg:3: config_rtl: option '-reset' takes one of", ''],
  ['[hls]\nclock_uncertainty=6\nclock=5', 'a.cfg:2: ', ''],
  ['[hls]\nsyn.directive.unroll=f/l factor=two', "a.cfg:2: set_directive_unroll: option '-factor'", ''],
  ['[hls]\nsyn.directive.array_partition=f a cyclic', "a.cfg:2: set_directive_array_partition: 'factor'", ''],
  ['[hls]\nsyn.op=op:mull', "a.cfg:2: config_op: option 'op'", "Did you mean 'mul'?"],
  [
    '[hls]\nsyn.interface.s_axilite_mailbox=in',
    'a.cfg:2: config_interface: -s_axilite_mailbox in is not',
    '',
  ],
  ['[hls]\nsyn.file=a.c\nsyn.file_cflags=b.c,-DX', 'a.cfg:3: ', ''],
  ['part=xc9', 'a.cfg:1: ', ''],
  ['[hls]\nsyn top', "a.cfg:2: Cannot read 'syn top'", 'KEY=VALUE'],
])('a configuration file that says %j is refused at its line', (text, fault, remedy) => {
  const workspace = new Workspace({ 'a.cfg': text });
  let said = '';
  try {
    readConfiguration(readConfigFile(workspace.path('a.cfg')), workspace.folder);
  } catch (error) {
    said = JSON.stringify((error as { detail: unknown }).detail);
  }
  expect(said).toContain(fault);
  expect(said).toContain(remedy);
});

it('refuses a command line that it cannot run, and touches nothing', () => {
  const workspace = new Workspace({
    'bad.cfg': '[hls]\nsyn.top=f\nclock=fast\n',
    'f/hls/syn/report/csynth.xml': '',
  });
  const said = (launcher: string, ...words: string[]) => {
    const { status, stdout } = workspace.execute(launcher, ...words);
    expect(status).toBe(1);
    return stdout;
  };
  expect(said('v++', '-c', '--mode', 'hls', '--config', 'bad.cfg')).toContain('bad.cfg:3');
  expect(said('v++', '--link', 'a.xo')).toContain('only --mode hls');
  expect(said('vitis-run', '--cosim', '--work_dir', 'g')).toContain("no component in 'g'");
  expect(said('vitis-run', '--csim', '--cosim')).toContain('exactly one of');
  expect(readdirSync(workspace.folder, { recursive: true })).toHaveLength(6);
});

it('notes older spellings and idle options, and keeps its commands from vivado_hls', () => {
  const workspace = new Workspace();
  const { stdout, status } = workspace.runIn(
    'vitis_hls',
    'open_project p',
    'open_solution s -flow_target vitis',
    'create_clock -period 10',
    'set_directive_data_pack f v',
    'config_rtl -mult_keep_attribute',
    '::common::set_param -quiet hls.other 1',
    'puts "[get_solution -flow_target] [get_clock_uncertainty]"',
    'config_rtl -kernel_profile',
  );
  expect(stdout).toContain(
    'set_directive_data_pack still works. Its newer spelling is set_directive_aggregate.',
  );
  expect(stdout).toContain('config_rtl: -mult_keep_attribute has no effect here');
  expect(stdout).toContain('set_param: hls.other has no effect here');
  expect(stdout).toContain('\nvitis 2.7\n');
  expect(stdout).toContain('config_rtl: -kernel_profile is not supported');
  expect(status).toBe(1);
  expect(workspace.commandsIn('p/s/script.tcl')).toContain('open_solution "s" -flow_target vitis');
  expect(workspace.run('config_op mul').stdout).toContain(
    'It is a command of Vitis HLS. Run the script with vitis_hls.',
  );
});
