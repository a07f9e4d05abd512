import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readReported } from '../designs/figures.js';
import { Workspace } from '../shell/workspace.js';

type Edit = [file: string, from: string, to: string];

function run(
  commands: string[],
  edit?: Edit,
  top = 'top',
): { workspace: Workspace; log: string; status: number | null } {
  const workspace = new Workspace();
  cpSync(fileURLToPath(new URL('designs', import.meta.url)), workspace.folder, { recursive: true });
  if (edit) {
    const [file, from, to] = edit;
    expect(workspace.read(file)).toContain(from);
    workspace.write(file, workspace.read(file).replace(from, to));
  }
  const { stdout, status } = workspace.run(
    'open_project project',
    `set_top ${top}`,
    `add_files top.cpp -cflags -DTOP=${top}`,
    `add_files -tb top.cpp -cflags -DTOP=${top}`,
    'add_files -blackbox mix.json',
    'add_files -blackbox drain.json',
    'open_solution solution',
    'set_part xc7z020clg400-1',
    'create_clock -period 10',
    ...commands,
  );
  return { workspace, log: stdout, status };
}

const steps = ['csynth_design', 'cosim_design -exact'];

test('black boxes work in a pipeline, and with streams, an array and state', () => {
  const { workspace, log, status } = run([...steps, 'export_design', 'catch {cosim_design -rtl vhdl}']);
  expect(status, log).toBe(0);
  expect(log).toContain('target II 1, final II 1');
  expect(log).toContain('which GHDL cannot simulate');
  expect(log).not.toContain('WARNING');
  expect(readReported(workspace.path('project/solution')).figures.get('dsp')).toBe(7);
  expect(workspace.read('project/solution/impl/ip/hdl/verilog/drain.v')).toBe(workspace.read('drain.v'));
});

test('a black box is a process of a dataflow region', () => {
  const { log, status } = run(steps, undefined, 'region');
  expect(status, log).toBe(0);
  expect(log).not.toContain('WARNING');
});

test.each(['config_rtl -reset none', 'config_interface -clock_enable'])(
  'a black box keeps its reset and its clock enable under %s',
  (setting) => {
    const { log, status } = run([setting, 'csynth_design', 'cosim_design -exact -random_stall']);
    expect(status, log).toBe(0);
  },
);

test('a black box takes constants, in a function that is given nothing else', () => {
  const { log, status } = run(['add_files -blackbox swap.json', ...steps], undefined, 'constants');
  expect(status, log).toBe(0);
  expect(log).not.toContain('ERROR');
});

test("it is the user's Verilog that runs, and not the C model", () => {
  const { log } = run(steps, ['mix.v', 'a1 - b1', 'b1 - a1']);
  expect(log).toMatch(/^ERROR: .*differ/m);
});

test.each<[string, Edit, string[]]>([
  ["rtl_ports of 'gap' lacks 'data_write_valid'", ['mix.json', '"data_write_valid"', '"valid"'], []],
  ["the function does not have 'c'", ['mix.json', '"c_name": "b"', '"c_name": "c"'], []],
  ["there is no file 'gone.v'", ['mix.json', 'mix.v', 'gone.v'], []],
  ['which takes a box with II 1', ['mix.json', '"II": "1"', '"II": "2"'], []],
  [
    'which config_interface -clock_enable needs',
    ['drain.json', '"module_clock_enable": "ce",', ''],
    ['config_interface -clock_enable'],
  ],
  ['is not one whole RAM or stream', ['top.cpp', '', ''], ['set_directive_array_partition -dim 2 top words']],
])('a black box is refused: %s', (text, edit, directives) => {
  const { log, status } = run([...directives, 'csynth_design'], edit);
  expect(log).toContain(text);
  expect(status).toBe(1);
});
