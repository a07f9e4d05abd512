// The package's functions, through the bundle that users import.

import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type * as Api from '../../library/hlsh.js';
import { installationRoot } from '../../src/host/installation.js';
import { Workspace } from '../shell/workspace.js';
import { scaler } from './designs.js';

const hlsh = createRequire(import.meta.url)('hlsh') as typeof Api;

it('simulates, synthesizes and packages, and rejects with the message that a script would get', async () => {
  const workspace = new Workspace(scaler);
  const design: Api.Design = {
    top: 'scale',
    sources: [{ path: 'source files/scale.c', flags: ['-Iinclude', '-DBASE=(0 + 1)'] }],
    testBench: ['scale_test.c'],
    part: 'xc7z020clg400-1',
    dialect: 'vitis',
    settings: { 'config_op mul': { impl: 'fabric' } },
    directives: [{ kind: 'pipeline', location: 'scale/load', options: { II: 2 } }],
    directory: workspace.folder,
    folder: 'p',
  };
  await expect(hlsh.simulate(design, { argv: 25 })).rejects.toBeInstanceOf(hlsh.HlsError);
  const ids: string[] = [];
  const results = await hlsh.synthesize(design, { onMessage: ({ id }) => ids.push(id) });
  expect(ids).toContain('SCHED 204-61');
  expect(results).toMatchObject({ module: 'scale', resources: { dsp: 0 } });
  expect(results.loops[0]).toMatchObject({ name: 'load', pipeline: { initiationInterval: 2 } });
  expect(results.files.verilog).toContain(workspace.path('p/hls/syn/verilog/scale.v'));
  await hlsh.exportIp(design, { version: '2.1' });
  expect(workspace.has('p/hls/impl/ip/xilinx_com_hls_scale_2_1.zip')).toBe(true);

  const misspelt = { ...design, directives: [{ kind: 'pipeline', location: 'scale', options: { IJ: 1 } }] };
  await expect(hlsh.synthesize(misspelt)).rejects.toThrow("unknown option '-IJ'");
  expect(hlsh.readResults(workspace.path('p'))).toEqual(results);
  const misplaced = { ...design, directives: [{ kind: 'unroll', location: 'scale/nowhere' }] };
  await expect(hlsh.synthesize(misplaced)).rejects.toThrow("no label 'nowhere'");
});

it('runs its example, which measures what was reported', () => {
  const example = join(installationRoot, 'examples/fir/sweep.mjs');
  const { stdout, stderr } = spawnSync(process.execPath, [example], {
    cwd: new Workspace().folder,
    encoding: 'utf8',
  });
  expect(stdout, stderr).toMatch(/^(\d+ ns: (\d+) cycles, \2 measured, \d+ FF\n){3}$/);
});
