import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Resources } from '../../src/device/device.js';
import { dspCount } from '../../src/device/multiplier.js';
import { estimateArea } from '../../src/report/area.js';
import type { Expression, Module, Storage } from '../../src/rtl/netlist.js';
import { printVerilog } from '../../src/rtl/verilog.js';
import {
  binary,
  clocked,
  compare,
  concat,
  constant,
  high,
  input,
  multiply,
  net,
  not,
} from '../rtl/hand-built.js';
import { output, register, select, slice, wires } from '../rtl/hand-built.js';
import { zynq } from './zynq.js';

const [a, b, c] = ['a', 'b', 'c'].map((name) => net(name, 32));

function moduleOf(y: Expression, parts: Partial<Module> = {}): Module {
  const ports = [input('a', 32), input('b', 32), input('c', 32), output('y', y.width)];
  return clocked('sample', { ports, wires: wires({ y }), ...parts });
}

const areaOf = (module: Module): Resources =>
  estimateArea({ modules: [module] }, zynq).get(module.name)!.total;

test('wiring, constant bits and what nothing reads are free', () => {
  const masked = binary('and', not(binary('lshr', a, constant(5, 4))), constant(32, 0xff));
  const registers = [
    register('kept', 32, [high, masked]),
    register('unread', 32, [high, binary('add', a, b)]),
  ];
  expect(areaOf(moduleOf(net('kept', 32), { registers: registers.slice(0, 1) }))).toMatchObject({
    lut: 0,
    ff: 8,
  });
  expect(areaOf(moduleOf(slice(binary('add', a, b), 0, 8))).lut).toBe(8);
  expect(areaOf(moduleOf(a, { registers })).ff).toBe(0);
});

test('one-bit logic packs into LUTs', () => {
  const bits = Array.from({ length: 11 }, (_, at) => slice(a, at, 1));
  expect(
    areaOf(moduleOf(bits.reduce((left, right, at) => binary(at % 2 ? 'and' : 'or', left, right)))).lut,
  ).toBe(2);
});

test('multipliers take the DSPs that their widths need, with a following addition', () => {
  const shapes = [
    [4, 4, 8],
    [18, 25, 43],
    [32, 16, 48],
    [32, 32, 32],
    [32, 32, 64],
    [64, 64, 64],
  ];
  expect(
    shapes.map(([left, right, result]) => dspCount(zynq, { left, right, result, signed: true })),
  ).toEqual([0, 1, 2, 3, 4, 10]);
  const sum = binary('add', multiply(32, slice(a, 0, 16), slice(b, 0, 16)), c);
  expect(areaOf(moduleOf(sum))).toMatchObject({ dsp: 1, lut: 0 });
});

function synthesized(module: Module): Omit<Resources, 'uram'> {
  const folder = mkdtempSync(join(tmpdir(), 'hlsh-area-'));
  writeFileSync(join(folder, 'sample.v'), printVerilog({ modules: [module] })[0].text);
  execFileSync('yosys', ['-q', '-p', 'synth_xilinx; tee -o cells.txt stat', 'sample.v'], {
    cwd: folder,
    stdio: 'pipe',
  });
  const cells = [...readFileSync(join(folder, 'cells.txt'), 'utf8').matchAll(/^ +(\w+) +(\d+)$/gm)];
  rmSync(folder, { recursive: true });
  const count = (type: RegExp): number =>
    cells.reduce((sum, [, name, n]) => sum + (type.test(name) ? Number(n) : 0), 0);
  return {
    lut: count(/^LUT/),
    ff: count(/^FD/),
    dsp: count(/^DSP/),
    bram18k: count(/^RAMB18/) + 2 * count(/^RAMB36/),
  };
}

test('a mixed design agrees with Yosys', () => {
  const [total, word, entry] = [net('total', 32), net('word', 32), net('entry', 8)];
  const write = { enable: slice(c, 31, 1), data: multiply(32, a, b) };
  const squares = Array.from({ length: 64 }, (_, at) => BigInt((at * at * 37 + (at >> 1)) % 251));
  const storages: Storage[] = [
    {
      name: 'ram',
      width: 32,
      words: 1024,
      initial: [],
      style: 'block',
      ports: [{ address: slice(c, 0, 10), enable: high, write, output: 'word' }],
    },
    {
      name: 'rom',
      width: 8,
      words: 64,
      initial: squares,
      style: 'distributed',
      ports: [{ address: slice(b, 0, 6), enable: high, output: 'entry' }],
    },
  ];
  const larger = select(compare('slt', word, total), total, word);
  const registers = [
    register('total', 32, [slice(c, 30, 1), binary('add', larger, a)], [slice(c, 29, 1), b]),
  ];
  const module = moduleOf(concat(entry, binary('shl', total, slice(c, 10, 5))), { storages, registers });
  const { lut, ...others } = synthesized(module);
  expect(areaOf(module)).toMatchObject(others);
  expect(Math.abs(areaOf(module).lut / lut - 1)).toBeLessThan(0.25);
});
