// Each folder of saved/ is a project as one version of hlsh left it. They are never edited or regenerated:
// a version that changes the form of a project's files adds a folder.

import { cpSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readReported } from '../designs/figures.js';
import { Workspace } from '../shell/workspace.js';

const saved = fileURLToPath(new URL('saved', import.meta.url));

test.each(readdirSync(saved))('a project that version %s saved opens with all that it held', (version) => {
  const workspace = new Workspace();
  cpSync(`${saved}/${version}`, workspace.folder, { recursive: true });
  const steps = [
    'csynth_design',
    'cosim_design -exact',
    'export_design',
    'open_solution plain',
    'csynth_design',
  ];
  const { status, stdout } = workspace.run('open_project project', 'open_solution tuned', ...steps);
  expect(status, stdout).toBe(0);
  expect(stdout).not.toContain('WARNING');

  const { ports, figures } = readReported(workspace.path('project/tuned'));
  expect(ports).toEqual(expect.arrayContaining(['ap_rst_n', 'x_1_q0', 's_axi_control_AWADDR']));
  expect([figures.get('terms.trips'), figures.get('terms.ii')]).toEqual([6, 2]);
  const report = workspace.read('project/tuned/syn/report/csynth.xml');
  for (const text of ['>xc7a35t-cpg236-1<', '<TargetClockPeriod>8.00<', '<ClockUncertainty>0.50<'])
    expect(report).toContain(text);
  expect(workspace.read('project/tuned/impl/ip/component.xml')).toContain('Sums &amp; scales');
  expect(readReported(workspace.path('project/plain')).ports).toContain('x_q0');
  expect(workspace.run('source project/tuned/script.tcl').status).toBe(0);
});
