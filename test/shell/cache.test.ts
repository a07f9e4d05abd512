// The cache must spare clang, and must never answer for sources that have come to mean something else.

import { chmodSync, readdirSync, statSync, truncateSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { keep, recall } from '../../src/host/cache.js';
import { requireProgram } from '../../src/host/programs.js';
import { Workspace } from './workspace.js';

const files = {
  'top.c':
    '#include <factor.h>\nint top(int a[4]) {\n  int sum = 0;\nterms:\n  for (int i = 0; i < 4; i++) sum += a[i] * FACTOR;\n  return sum;\n}\n',
  'bench.c':
    '#include <stdio.h>\nint top(int a[4]);\nint main(void) {\n  int a[4] = {1, 0, 0, 0};\n  printf("gives %d\\n", top(a));\n}\n',
  'far/factor.h': '#define FACTOR 77\n',
};

const setUp = [
  'open_project p',
  'set_top top',
  'add_files top.c -cflags "-Inear -Ifar"',
  'add_files -tb bench.c',
  'open_solution s',
  'set_part xc7z020clg400-1',
  'create_clock -period 10',
];

/** Each of the real compilers is reached through a script that notes the call. */
function watched(): { workspace: Workspace; run: (...lines: string[]) => { calls: number; stdout: string } } {
  const programs = (['clang', 'clangxx', 'opt'] as const).map(requireProgram);
  const workspace = new Workspace(files);
  for (const path of programs) {
    const script = `bin/${path.split('/').at(-1)}`;
    workspace.write(script, `#!/bin/sh\necho >> "${workspace.path('calls')}"\nexec ${path} "$@"\n`);
    chmodSync(workspace.path(script), 0o755);
  }
  workspace.environment.PATH = workspace.path('bin') + delimiter + process.env.PATH;
  workspace.environment.XDG_CACHE_HOME = workspace.path('cache');
  const run = (...lines: string[]) => {
    workspace.write('calls', '');
    const { stdout, status } = workspace.run(...setUp, ...lines);
    expect(status, stdout).toBe(0);
    return { calls: workspace.read('calls').length, stdout };
  };
  return { workspace, run };
}

it('runs no compiler for another directive or a second simulation, and gives the same RTL', () => {
  const { workspace, run } = watched();
  expect(run('csim_design', 'csynth_design').calls).toBeGreaterThan(0);
  const again = run('set_directive_pipeline top/terms', 'csim_design', 'csynth_design');
  expect(again.calls).toBe(0);
  expect(again.stdout).toContain('gives 77');
  const cached = workspace.read('p/s/syn/verilog/top.v');
  expect(run('csim_design -clean').calls).toBeGreaterThan(0);
  workspace.environment.HLSH_CACHE = 'off';
  expect(run('csynth_design').calls).toBeGreaterThan(0);
  expect(workspace.read('p/s/syn/verilog/top.v')).toBe(cached);
});

it('sees a header change, and a new one that hides it', () => {
  const { workspace, run } = watched();
  for (const [header, factor] of [
    ['far', 1365],
    ['far', 2731],
    ['near', 1707],
  ]) {
    workspace.write(`${header}/factor.h`, `#define FACTOR ${factor}\n`);
    expect(run('csim_design', 'csynth_design').stdout).toContain(`gives ${factor}`);
    expect(workspace.read('p/s/syn/verilog/top.v')).toContain(`'d${factor}`);
  }
});

it('keeps nothing of a source that asks for the time', () => {
  const { workspace, run } = watched();
  workspace.write('far/factor.h', '#define FACTOR __TIME__[7]\n');
  run('csynth_design');
  expect(run('csynth_design').calls).toBeGreaterThan(0);
});

it('stays within its size, and drops an entry that was cut short', () => {
  const workspace = new Workspace();
  vi.stubEnv('XDG_CACHE_HOME', workspace.folder).stubEnv('HLSH_CACHE', '1');
  for (let at = 0; at < 40; at++) keep(`a${at}`, [Buffer.alloc(10_000)]);
  const shelf = workspace.path('hlsh/designs/a');
  const sizes = readdirSync(shelf).map((name) => statSync(join(shelf, name)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(2 ** 20 / 16);
  keep('b', [Buffer.from('one'), Buffer.from('two')]);
  expect(recall('b')?.join()).toBe('one,two');
  truncateSync(workspace.path('hlsh/designs/b/b'), 28);
  expect(recall('b')).toBeUndefined();
  vi.unstubAllEnvs();
});

it('names a size that is no number', () => {
  const workspace = new Workspace(files);
  workspace.environment.HLSH_CACHE = 'large';
  expect(workspace.run(...setUp, 'csynth_design').stdout).toContain("HLSH_CACHE is 'large'");
});
