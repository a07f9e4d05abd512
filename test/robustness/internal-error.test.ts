// A bug is planted in a copy of the installation, to see what its user would get.

import { spawnSync } from 'node:child_process';
import { cpSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installationRoot } from '../../src/host/installation.js';
import { Workspace } from '../shell/workspace.js';

function plantBug(workspace: Workspace): (words: string[], input?: string) => string {
  for (const name of ['bin', 'dist', 'include', 'runtime', 'shell/tcl', 'package.json'])
    cpSync(join(installationRoot, name), workspace.path(`faulty/${name}`), { recursive: true });
  rmSync(workspace.path('faulty/dist/hlsh.cache'), { force: true });
  for (const name of ['hlsh', 'synthesis-thread']) {
    const path = `faulty/dist/${name}.cjs`;
    const sound = workspace.read(path);
    const bug =
      'throw new Error("lost " + arguments[0].program.objects.map((each) => each.layout.size) + "\\nmore");';
    workspace.write(path, sound.replace(/function checkRefusals\([^)]*\)\{/, `$&${bug}`));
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
