// Each limit refuses by name, under a cap on memory, and can be moved. `npm run check:limits` times them.

import { expect, test } from 'vitest';
import { Workspace } from '../shell/workspace.js';
import { memoryCap, oversized, scriptOf } from './oversized.js';

test.each(oversized)('$name is refused', (design) => {
  const workspace = new Workspace({ 'top.cpp': design.source });
  workspace.wrapper = memoryCap;
  const { status, stdout } = workspace.run(...scriptOf(design, design.lowered ?? ''));
  expect(status).toBe(1);
  for (const text of design.named) expect(stdout.slice(stdout.indexOf('ERROR'))).toContain(text);
});

const modest = `int top(int x) {
  int squares[32], seen[40];
  for (int i = 0; i < 32; i++) squares[i] = i * i;
  for (int i = 0; i < 40; i++) {
#pragma HLS pipeline II=3
    for (int j = 0; j < 20; j++) x += x >> 3;
    seen[i] = x;
  }
  return squares[x & 31] + seen[x & 15];
}
int main() { return top(0); }
`;

test('each limit can be set', () => {
  const lowered = {
    '-operations 60': 'operations, and the limit is 60.',
    '-memory_bytes 159': "'seen' (top.cpp:2) would hold 160 bytes",
    '-nesting 1': 'more than 1 deep at the loop (top.cpp:6)',
    '-cycles 2': 'asks for 3 cycles',
    '-evaluation_steps 50':
      "'squares' (top.cpp:2) at compile time takes more than 50 steps, so the hardware computes it",
  };
  const lines = Object.keys(lowered).flatMap((option) =>
    scriptOf({ commands: ['catch csynth_design'] }, `config_limits ${option}`),
  );
  const simulate = [
    'add_files -tb top.cpp',
    'config_limits -idle_cycles 7',
    'catch cosim_design',
    'config_limits -idle_cycles 5000',
    'cosim_design -exact',
  ];
  const { status, stdout } = new Workspace({ 'top.cpp': modest }).run(...lines, ...simulate);
  for (const text of [...Object.values(lowered), 'after 7 cycles']) expect(stdout).toContain(text);
  expect(status, stdout).toBe(0);
});

test('a design within the limits that fills the heap is refused too', () => {
  const source =
    'int top(int x) { for (int i = 0; i < 1000000; i++) { _Pragma("HLS unroll") x = x * x + i; } return x; }';
  const workspace = new Workspace({ 'top.cpp': source });
  workspace.environment.NODE_OPTIONS = '--max-old-space-size=64';
  expect(workspace.run(...scriptOf({}))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('has filled the 64 MB'),
    stderr: '',
  });
});

test.each([
  [
    'scheduling',
    56,
    'void top(int a[4096], int b[2000]) { for (int i = 0; i < 2000; i++) { _Pragma("HLS unroll") a[b[i]] += i; } }',
  ],
  [
    'building the netlist|estimating area and timing',
    56,
    'int top(int x, int y) { static int a[6000]; _Pragma("HLS array_partition variable=a") a[x] = y; return a[y]; }',
  ],
  [
    'printing the RTL',
    88,
    'int top(int x) { int t[300000]; for (int i = 0; i < 300000; i++) t[i] = i * 77; return t[x]; }',
  ],
])('so is one that fills it while %s', (stage, megabytes, source) => {
  const workspace = new Workspace({ 'top.cpp': source });
  workspace.environment.NODE_OPTIONS = `--max-old-space-size=${megabytes}`;
  expect(workspace.run(...scriptOf({}))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(`has filled the ${megabytes} MB that Node.js allows, while (${stage})`),
    stderr: '',
  });
});

test('arrays within the limit that together fill the memory are no internal error', () => {
  const arrays = Array.from(
    { length: 12 },
    (_, at) => `static int t${at}[60000000] = {1}; x += t${at}[x]++;`,
  );
  const workspace = new Workspace({ 'top.cpp': `int top(int x) { ${arrays.join(' ')} return x; }` });
  workspace.wrapper = memoryCap;
  expect(workspace.run(...scriptOf({})).stdout).toContain('csynth_design has run out of memory.');
});
