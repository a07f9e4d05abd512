// Export as a user runs it, from C to the package.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { expect, test, vi } from 'vitest';
import { designsFolder } from '../designs/catalogue.js';
import { pathWithoutVivado, Workspace } from '../shell/workspace.js';
import { unzip } from './unzip.js';

function withDesign(design: string, ...commands: string[]): { workspace: Workspace; log: string } {
  const file = design.replace(/.*\//, '');
  const workspace = new Workspace({ [file]: readFileSync(join(designsFolder, design), 'utf8') });
  const setUp = [
    'open_project p',
    'set_top top',
    `add_files ${file}`,
    'open_solution s',
    'set_part xc7z020clg400-1',
    'create_clock -period 10',
  ];
  const { status, stdout } = workspace.run(...setUp, 'csynth_design', ...commands);
  expect(status, stdout).toBe(0);
  return { workspace, log: stdout };
}

const archive = 'p/s/impl/ip/xilinx_com_hls_top_1_0.zip';

test.each(['memories/map-vertical.c', 'memories/core-fifos.cpp', 'memories/frame-buffer.c'])(
  'the zip of %s elaborates alone, and is the same bytes when made again',
  (design) => {
    const [first, second] = [1, 2].map(() => withDesign(design, 'export_design').workspace.path(archive));
    expect(readFileSync(second)).toEqual(readFileSync(first));
    const entries = unzip(first);
    const { folder } = new Workspace(Object.fromEntries(entries));
    const [verilog, vhdl] = ['verilog', 'vhdl'].map((language) =>
      [...entries.keys()].filter((path) => path.startsWith(`hdl/${language}/`)),
    );
    expect(vhdl).toHaveLength(verilog.length);
    for (const path of [...verilog, ...vhdl]) expect(entries.get('component.xml')).toContain(`>${path}<`);
    for (const [program, ...args] of [
      ['iverilog', '-g2001', '-s', 'top', '-o', 'top.vvp', ...verilog],
      ['yosys', '-q', '-p', 'hierarchy -check -top top', ...verilog],
      ['ghdl', '-a', ...vhdl],
      ['ghdl', '-e', '--warn-error=binding', 'top'],
    ]) {
      const { status, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' });
      expect({ program, status, stderr }).toEqual({ program, status: 0, stderr: '' });
    }
  },
);

test('-flow syn reports what Yosys builds, and says that Yosys built it', () => {
  const { workspace } = withDesign('memories/map-vertical.c', 'export_design -flow syn -rtl vhdl');
  const text = workspace.read('p/s/impl/report/vhdl/top_export.rpt');
  expect(text).toMatch(/^Implementation tool: Yosys \d/m);
  const { AreaReport } = new XMLParser().parse(workspace.read('p/s/impl/report/vhdl/top_export.xml')).profile;
  expect(AreaReport.Resources).toMatchObject({ BRAM: 1, DSP: 0 });
  expect(AreaReport.AvailableResources).toMatchObject({ LUT: 53200, BRAM: 280 });
  expect(AreaReport.Resources.LUT).toBeGreaterThan(50);
  expect(text).toMatch(new RegExp(`^LUT: +${AreaReport.Resources.LUT}$`, 'm'));
});

test('without Vivado, the log says what is missing, and the script for it keeps options as text', () => {
  vi.stubEnv('PATH', pathWithoutVivado());
  const { workspace, log } = withDesign(
    'arithmetic/dot-product.c',
    'export_design -format sysgen',
    'config_export -vivado_synth_design_args {[exit 3] $x}',
    'export_design -format syn_dcp -flow impl -rtl vhdl',
    'set script [read [open p/s/impl/vhdl/run_vivado.tcl]]',
    'eval [join [lsearch -all -inline [split $script \\n] {set *}] \\n]',
    'puts "<[info complete $script] $part $sources $synth_design_args>"',
  );
  vi.unstubAllEnvs();
  expect(log).toContain('Not produced: impl/sysgen/top.zip.');
  expect(log).toContain('Not produced: impl/ip/top.dcp and impl/report/vhdl/top_export.rpt.');
  expect(log).toContain('<1 xc7z020clg400-1 top.vhd [exit 3] $x>');
  expect(
    ['sysgen/component.xml', 'vhdl/top.xdc', 'report'].map((path) => workspace.has(`p/s/impl/${path}`)),
  ).toEqual([true, true, false]);
});
