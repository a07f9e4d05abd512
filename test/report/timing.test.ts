import { describe, expect, test } from 'vitest';
import { timingModel } from '../../src/device/timing.js';
import { estimateTiming } from '../../src/report/timing.js';
import type { Expression, Module } from '../../src/rtl/netlist.js';
import {
  binary,
  clocked,
  combinational,
  compare,
  constant,
  high,
  input,
  multiply,
} from '../rtl/hand-built.js';
import { net, not, output, register, select, slice, wires } from '../rtl/hand-built.js';
import { interfaceOf } from '../sim/solutions.js';
import { zynq } from './zynq.js';

const { timing } = zynq;
const [a, b, c] = ['a', 'b', 'c'].map((name) => net(name, 32));
const bit = (at: number): Expression => slice(a, at, 1);

function moduleOf(y: Expression): Module {
  const ports = [input('a', 32), input('b', 32), input('c', 32), output('y', y.width)];
  return combinational('cone', { ports, wires: wires({ y }) });
}

const periodOf = (y: Expression): number => estimateTiming({ modules: [moduleOf(y)] }, zynq).period;

describe('the delay model', () => {
  test("a multiplier's stage gets shorter with its latency, down to a floor", () => {
    for (const width of [8, 16, 32, 64]) {
      const shape = { left: width, right: width, result: 2 * width, signed: true };
      const delays = Array.from({ length: 12 }, (_, latency) => timing.multiply(shape, latency));
      expect(delays).toEqual([...new Set(delays)].sort((first, second) => second - first));
      expect(timing.multiply(shape, 100)).toBeCloseTo(2.2);
    }
  });

  test('faster grades and newer families are faster', () => {
    const parts = [
      ['artix7', '1'],
      ['azynq', '2'],
      ['virtex7', '2L'],
      ['kintexu', '2'],
      ['zynquplus', '2'],
    ];
    const delays = parts.map(([family, grade]) => timingModel(family, grade).add(32));
    expect(delays).toEqual([...new Set(delays)].sort((first, second) => second - first));
  });
});

describe('static timing', () => {
  test('wiring is free and operators add up', () => {
    expect(periodOf(binary('and', not(binary('shl', a, constant(5, 3))), constant(32, 0xff0)))).toBe(0);
    expect(periodOf(compare('ult', binary('add', a, b), c))).toBeCloseTo(timing.add(32) + timing.compare(32));
  });

  test('gates pack into levels of LUTs', () => {
    const control = binary(
      'or',
      binary('and', bit(0), not(bit(1))),
      compare('eq', slice(b, 0, 3), constant(3, 5)),
    );
    expect(periodOf(control)).toBeCloseTo(timing.logic);
    const chain = Array.from({ length: 30 }, (_, at) => bit(at)).reduce((left, right) =>
      binary('or', left, right),
    );
    expect(periodOf(chain)).toBeCloseTo(2 * timing.logic);
    expect(periodOf(select(bit(0), binary('xor', a, b), binary('and', b, c)))).toBeCloseTo(timing.logic);
  });

  test('an addition shares the DSP of a product that nothing else reads', () => {
    const product = multiply(32, slice(a, 0, 18), slice(b, 0, 18));
    expect(periodOf(binary('add', product, c))).toBeCloseTo(timing.multiplyAdd);
    expect(periodOf(binary('add', product, product))).toBeGreaterThan(timing.multiplyAdd + 2);
  });

  test('a path runs through instances, and names its source lines', () => {
    const position = { file: 'sum.c', line: 7 };
    const inner = { ...moduleOf(a), wires: [{ name: 'y', value: binary('add', a, b), position }] };
    const top = clocked('top', {
      ports: [output('a', 32)],
      registers: [register('a', 32, [high, binary('sub', net('sum', 32), a)])],
      instances: [
        { name: 'cone_U', module: 'cone', inputs: { a, b: a, c: a }, outputs: { y: net('sum', 32) } },
      ],
    });
    const { period, criticalPath, byModule } = estimateTiming({ modules: [inner, top] }, zynq);
    expect(period).toBeCloseTo(2 * timing.add(32));
    expect(criticalPath.map((step) => step.operation)).toEqual(['register', 'add', 'sub', 'register']);
    expect(criticalPath[1]).toMatchObject({ module: 'cone', net: 'y', position });
    expect(byModule.get('cone')).toBeCloseTo(timing.add(32));

    const retimed = { ...inner, retimedStageDelay: 4 };
    expect(estimateTiming({ modules: [retimed, top] }, zynq).period).toBeCloseTo(4 + timing.add(32));
  });

  test("a memory beyond the top's ports costs its access at both ends", () => {
    const ports = [input('in_q0', 16), output('out_address0', 12)];
    const top = combinational('scale', {
      ports,
      wires: wires({ out_address0: slice(net('in_q0', 16), 0, 12) }),
    });
    expect(estimateTiming({ modules: [top] }, zynq, interfaceOf('scale')).period).toBeCloseTo(
      2 * timing.memory(4000, 16),
    );
  });

  test('a very long chain of wires is no trouble', () => {
    const links = Array.from({ length: 50000 }, (_, at) => ({
      name: `w${at}`,
      value: binary('add', at === 0 ? b : net(`w${at - 1}`, 32), a),
    }));
    const top = moduleOf(net('w49999', 32));
    const modules = [{ ...top, wires: [...top.wires, ...links] }];
    expect(estimateTiming({ modules }, zynq).period).toBeCloseTo(50000 * timing.add(32));
  });
});
