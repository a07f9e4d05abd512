// A bug is planted in a copy of the installation, to see what its user would get.

import { spawnSync } from 'node:child_process';
import { cpSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installationRoot } from '../../src/host/installation.js';
import { adder, adderSetUp, Workspace } from '../shell/workspace.js';

/** `condition` is JavaScript, which says when the bug shows. */
function plantBug(workspace: Workspace, condition = 'true'): (words: string[], input?: string) => string {
  for (const name of ['bin', 'dist', 'include', 'runtime', 'shell/tcl', 'package.json'])
    cpSync(join(installationRoot, name), workspace.path(`faulty/${name}`), { recursive: true });
  rmSync(workspace.path('faulty/dist/hlsh.cache'), { force: true });
  for (const name of ['hlsh', 'synthesis-thread', 'explore-worker']) {
    const path = `faulty/dist/${name}.cjs`;
    const sound = workspace.read(path);
    const bug =
      'throw new Error("lost " + arguments[0].program.objects.map((each) => each.layout.size) + "\\nmore");';
    workspace.write(path, sound.replace(/function checkRefusals\([^)]*\)\{/, `$&if (${condition}) ${bug}`));
    expect(workspace.read(path)).not.toBe(sound);
  }
  return (words, input) => {
    const ended = spawnSync(workspace.path('faulty/bin/vivado_hls'), words, {
      cwd: workspace.folder,
      input,
      encoding: 'utf8',
    });
    return ended.stdout + ended.stderr;
  };
}

test('an internal error is one line, with its stage and a bundle that reproduces it anywhere', () => {
  const workspace = new Workspace({
    'work/src/top.c':
      '#include <size.h>\n#include "../near.h"\nint top(char a[SIZE], int i) { return a[i] + BIAS; }\n',
    'work/near.h': '#define BIAS 3\n',
    'far/size.h': '#ifdef __SYNTHESIS__\n#include "only.h"\n#endif\n',
    'far/only.h': '#define SIZE 1234\n',
    'far/private.txt': 'not part of the design',
  });
  const launch = plantBug(workspace);
  const lines = [
    'cd work',
    'open_project p',
    'set_top top',
    `add_files src/top.c -cflags -I${workspace.path('far')}`,
    'open_solution s',
    'set_part zynq',
    'create_clock -period 7',
    'set_directive_interface -mode ap_vld top i',
    'csynth_design',
    '',
  ].join('\n');
  const report =
    /^ERROR: \[HLS 200-30\] Internal error in csynth_design, at the stage 'checkRefusals': lost [\d,]*1234.*The folder '(.*)' reproduces it.*$/m;
  expect(launch(['-i'], lines)).toMatch(report);
  workspace.write('go.tcl', lines);
  const output = launch(['-f', 'go.tcl']);
  expect(output).not.toMatch(/^\s+at |more$/m);
  const [, bundle] = report.exec(output) ?? [];

  renameSync(bundle, workspace.path('sent'));
  expect(workspace.read('sent/error.txt')).toMatch(/^\s+at .*checkRefusals/m);
  expect(workspace.has(`sent/files${workspace.folder}/far/private.txt`)).toBe(false);
  expect(workspace.launch(['-f', 'go.tcl']).status).toBe(0);
  const verilog = workspace.read('work/p/s/syn/verilog/top.v');
  for (const name of ['work', 'far']) rmSync(workspace.path(name), { recursive: true });
  expect(launch(['-f', 'sent/run.tcl'])).toMatch(report);
  expect(workspace.launch(['-f', 'sent/run.tcl']).status).toBe(0);
  expect(workspace.read(`sent/files${workspace.folder}/work/p/s/syn/verilog/top.v`)).toBe(verilog);
});

test.each([
  ['the solution as it is', 'true', 'ERROR'],
  // Each point comes to the worker as a message.
  [
    'a later point',
    "process.once('message', () => (globalThis.isLater = true)) && globalThis.isLater",
    'WARNING',
  ],
])('an internal error of explore_design in %s has its stage and bundle too', (_, condition, severity) => {
  const workspace = new Workspace(adder);
  const launch = plantBug(workspace, condition);
  workspace.write('go.tcl', [...adderSetUp, 'explore_design -max_runs 2 -jobs 1 -no_cosim'].join('\n'));
  const report = new RegExp(
    `^${severity}: .*Internal error .*the stage 'checkRefusals': lost .*The folder '(.*)' reproduces it`,
    'm',
  );
  const output = launch(['-f', 'go.tcl']);
  expect(output).toMatch(report);
  expect(output).not.toMatch(/^\s+at /m);
  renameSync(report.exec(output)?.[1] ?? '', workspace.path('sent'));
  expect(launch(['-f', 'sent/run.tcl'])).toMatch(report);
});

test('apcc tells of a fault in one line', () => {
  const workspace = new Workspace(adder);
  workspace.environment.TMPDIR = workspace.path('gone');
  expect(workspace.execute('apcc', '-c', 'add.c').stderr).toMatch(/^apcc: .*gone.*\n$/);
});
