// config_rtl and the reset directive, checked by co-simulation and by a Verilog bench that resets mid-run.

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Workspace } from './workspace.js';

const files = {
  'count.c': readFileSync(new URL('rtl-settings/count.c', import.meta.url), 'utf8'),
  'notice.txt': '// Made for the lab\nsecond line\n',
};
const bench = new URL('rtl-settings/reset_bench.v', import.meta.url).pathname;

function build(...lines: string[]) {
  const workspace = new Workspace(files);
  const setUp = [
    'open_project p',
    'set_top count',
    'add_files count.c',
    'add_files -tb count.c',
    'open_solution s',
  ];
  const { status, stdout } = workspace.run(
    ...setUp,
    'set_part xc7z020clg400-1',
    'create_clock -period 10',
    ...lines,
    'csynth_design',
    'cosim_design -exact',
  );
  expect(stdout).not.toMatch(/^(WARNING|ERROR)/m);
  expect(status).toBe(0);
  const folder = workspace.path('p/s/syn/verilog');
  return { workspace, folder, names: readdirSync(folder) };
}

/** What the design returns before a reset, and in the first call after it. */
function aroundReset(...lines: string[]): string {
  const { folder, names } = build(...lines);
  execFileSync('iverilog', ['-o', 'bench.vvp', bench, ...names], { cwd: folder });
  return execFileSync('vvp', ['-n', 'bench.vvp'], { cwd: folder, encoding: 'utf8' }).trim();
}

it.each([
  [[], '1011 2012 3013'],
  [['config_rtl -reset state -encoding gray'], '1011 2012 1011'],
  [['config_rtl -reset all -reset_async -encoding binary'], '1011 2012 1011'],
  [['set_directive_reset count table'], '1011 2012 3011'],
  [['config_rtl -reset state', 'set_directive_reset -off count table'], '1011 2012 1013'],
])('resets what %j asks', (lines, expected) => {
  expect(aroundReset(...lines)).toBe(expected);
});

it('names, heads and encodes the modules, with a low reset', () => {
  const { workspace, names } = build(
    'config_rtl -prefix lab_ -auto_prefix -header notice.txt -reset_level low -encoding binary',
    'config_compile -name_max_length 16',
  );
  expect(names).toEqual(['lab_count.v', 'lab_count_bump.v', 'lab_count_table.v']);
  const text = workspace.read('p/s/syn/verilog/lab_count_bump.v');
  expect(text).toMatch(/^\/\/ Made for the lab\n\/\/ second line\n/);
  expect(text).toMatch(/input +(wire +)?ap_rst_n/);
  expect(text).toMatch(/reg +\[1:0\] +state_code/);
});

it('builds a design with no reset', () => {
  expect(build('config_rtl -reset none').workspace.read('p/s/syn/verilog/count.v')).not.toContain('ap_rst');
});

it('goes on past a directive that names nothing, and ends with a failing status', () => {
  const workspace = new Workspace(files);
  const lines = [
    'open_project p',
    'set_top count',
    'add_files count.c',
    'open_solution s',
    'set_part xc7z020clg400-1',
    'create_clock -period 10',
  ];
  const { status, stdout } = workspace.run(
    ...lines,
    'set_directive_inline bmup',
    'set_directive_reset count tabel',
    'csynth_design',
    'exit',
  );
  expect(stdout).toMatch(/^ERROR.*no function 'bmup'.*\n.*bump/m);
  expect(stdout).toMatch(/^ERROR.*no variable 'tabel'.*\n.*table/m);
  expect(workspace.has('p/s/syn/verilog/count.v')).toBe(true);
  expect(status).toBe(1);
});
