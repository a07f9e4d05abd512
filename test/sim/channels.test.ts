// What co-simulation says of a design whose channels or waivers are wrong.

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Workspace } from '../shell/workspace.js';

function run(file: string, ...lines: string[]) {
  const workspace = new Workspace({
    [file]: readFileSync(new URL(`stuck/${file}`, import.meta.url), 'utf8'),
  });
  const setUp = [
    'open_project p',
    'set_top top',
    `add_files ${file}`,
    `add_files -tb ${file}`,
    'open_solution s',
  ];
  return {
    workspace,
    ...workspace.run(...setUp, 'set_part xc7z020clg400-1', 'create_clock -period 10', ...lines),
  };
}

it.each(['icarus', 'verilator'])('names the ring of a deadlock in %s', (tool) => {
  const { status, stdout } = run('bypass.cpp', 'csynth_design', `cosim_design -tool ${tool}`);
  expect(status).toBe(1);
  expect(stdout).toContain('deadlocks on every input');
  expect(stdout).toContain("'fan_out' waits for 'direct', which is full (depth 2), to be read by 'fan_in'");
  expect(stdout).toContain("'fan_in' waits for 'late', which is empty, to be written by 'delay'");
  expect(stdout).toContain("'delay' waits for 'slow', which is empty, to be written by 'fan_out'");
  expect(stdout).toContain('set_directive_stream -depth 16 "top" "direct"');
});

it('writes the depths that the FIFOs need, and they are enough', () => {
  const steps = ['csynth_design', 'cosim_design -exact'];
  const depths = 'p/s/sim/report/top_fifo_depths.tcl';
  const { workspace, status, stdout } = run(
    'bypass.cpp',
    'set_directive_stream -depth 60 top direct',
    ...steps,
    `source ${depths}`,
    ...steps,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/direct: 8 of 60[^]*direct: 8 of 9/);
  expect(workspace.read(depths)).toContain('set_directive_stream -depth 9 "top" "direct"');
  expect(new Set(stdout.match(/Latency: \d+/g)).size).toBe(1);
});

it('points from a mismatch to the dependence that was waived', () => {
  const { status, stdout } = run('histogram.c', 'csynth_design', 'cosim_design -exact');
  expect(status).toBe(1);
  expect(stdout).toMatch(/explains the difference: #pragma HLS dependence at histogram\.c:4/);
});

it('points from a mismatch to the setting that reorders floats', () => {
  const steps = ['csynth_design', 'cosim_design -exact'];
  expect(run('float_sum.c', ...steps).status).toBe(0);
  const { status, stdout } = run('float_sum.c', 'config_compile -unsafe_math_optimizations', ...steps);
  expect(status).toBe(1);
  expect(stdout).toContain("-unsafe_math_optimizations lets the RTL's floating-point results differ");
});
