// The exported C driver, compiled unchanged.

import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Block, SOLUTION } from './block.js';

const DRIVER = 'impl/ip/drivers/weigh_v1_0/src';
const STRICT = ['-Wall', '-Wextra', '-Werror', '-I', `${SOLUTION}/${DRIVER}`];

function sourcesOf(block: Block): string[] {
  return block.filesIn(DRIVER).filter((path) => path.endsWith('.c'));
}

function runOnBoard(block: Block): string {
  for (const name of ['xil_types', 'xil_assert', 'xil_io', 'xstatus', 'xparameters'])
    block.write(`${name}.h`, '#include "board.h"\n');
  block.runProgram(
    'clang-19',
    '-std=c99',
    '-U__linux__',
    ...STRICT,
    '-I.',
    '-c',
    'weigh_program.c',
    ...sourcesOf(block),
  );
  const objects = ['weigh_program', 'xweigh', 'xweigh_sinit'].map((name) => block.path(`${name}.o`));
  const verilog = block.filesIn('impl/ip/hdl/verilog');
  block.runProgram('verilator', '--cc', '--top-module', 'weigh', '-Mdir', 'model', ...verilog);
  const root = block.runProgram('verilator', '--getenv', 'VERILATOR_ROOT').trim();
  const model = block.namesIn('model').filter((name) => name.endsWith('.cpp'));
  block.write(
    'all.cpp',
    [...model, 'verilated.cpp', 'verilated_threads.cpp', 'weigh_board.cpp']
      .map((name) => `#include "${name}"\n`)
      .join(''),
  );
  block.runProgram(
    'clang++-19',
    '-w',
    '-Imodel',
    `-I${root}/include`,
    `-I${root}/include/vltstd`,
    'all.cpp',
    ...objects,
    '-pthread',
    '-o',
    'board',
  );
  return block.runProgram('./board');
}

function runOnLinux(block: Block): number {
  block.write('class/uio0/name', 'other\n');
  block.write('class/uio1/name', 'weigh\n');
  block.write('class/uio1/maps/map0/size', '0x1000\n');
  writeFileSync(block.path('uio1'), Buffer.alloc(0x1000));
  const places = ['-DXWEIGH_UIO_CLASS="class"', '-DXWEIGH_UIO_DEVICES="."'];
  block.runProgram('clang-19', ...STRICT, ...places, 'weigh_linux.c', ...sourcesOf(block), '-o', 'linux');
  const address = Number(block.runProgram('./linux'));
  return readFileSync(block.path('uio1')).readUInt32LE(address);
}

test('the driver runs a Verilated block on bare metal, and reaches its registers through UIO', () => {
  const block = new Block('weigh.cpp', 'weigh', 'export_design');
  const sum = -9 + 256 * (1 * 1 - 2 * 2 + 7 * 3 - 4 * 4 + 5 * 5 + 30000 * 0xffff);
  expect(runOnBoard(block).trimEnd().split('\n')).toEqual([
    'wrote 3 words, and 0 past the end',
    'without its bias: idle 0, interrupts 0',
    'interrupt with status 1',
    'done 1, ready 1',
    `sum ${sum}`,
    'count 42, valid 1, then 0',
    'signs 010100',
  ]);
  expect(runOnLinux(block)).toBe(0x12345678);
});
