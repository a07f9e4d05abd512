// Generated blocks under Verilog benches that know only the protocols, and nothing of co-simulation.

import { expect, test } from 'vitest';
import { Block } from './block.js';

function compile(block: Block, top: string, ...flags: string[]): string[] {
  return ['-g2005', ...flags, '-o', 'bench.vvp', `${top}_bench.v`, ...block.filesIn('syn/verilog')];
}

function simulate(block: Block, top: string, ...flags: string[]): string[] {
  block.runProgram('iverilog', ...compile(block, top, ...flags));
  return block.runProgram('vvp', '-n', 'bench.vvp').trimEnd().split('\n');
}

test('a block keeps the rules of ap_ctrl_hs, ap_vld, ap_hs, ap_fifo and ap_memory', () => {
  expect(simulate(new Block('mixer.c', 'mixer'), 'mixer')).toEqual(['All rules hold.']);
});

test('volatile pointers move every word, and a protocol region keeps its cycles', () => {
  expect(simulate(new Block('pulses.c', 'pulses'), 'pulses')).toEqual([
    'strobe 1 in cycle 0',
    'strobe 2 in cycle 1',
    'strobe 3 in cycle 5',
    'strobe 4 in cycle 11',
    'volatile: 4 reads, 2 writes',
    'plain: 1 reads, 1 writes',
  ]);
});

test('a bundle on a slower clock starts, interrupts and restarts its block, whose widths are fixed', () => {
  const block = new Block('counter.c', 'counter');
  expect(simulate(block, 'counter', '-DADDRESS_WIDTH=5')).toEqual([
    'control 0000000e',
    'control 00000004',
    'one call gives 40',
    'interrupt 0',
    'restarts: ran on 1, whole calls 1, stopped 1',
  ]);
  const { output } = block.tryProgram('iverilog', ...compile(block, 'counter', '-DADDRESS_WIDTH=6'));
  expect(output).toContain('parameters_are_fixed_by_synthesis');
});
