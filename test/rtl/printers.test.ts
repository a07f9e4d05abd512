import { describe, expect, test } from 'vitest';
import { Namer, portName } from '../../src/rtl/names.js';
import type { Expression, Storage } from '../../src/rtl/netlist.js';
import { printVerilog } from '../../src/rtl/verilog.js';
import { printVhdl } from '../../src/rtl/vhdl.js';
import { binary, clocked, combinational, compare, constant, high, input, multiply } from './hand-built.js';
import { net, output, register, slice, wires } from './hand-built.js';
import { evaluator, RandomExpressions } from './random-expressions.js';
import { simulate } from './simulate.js';

describe('expressions', () => {
  const inputs = [net('a', 128), net('b', 64), net('c', 9), net('d', 1), net('e', 700)];

  function compareWithEvaluator(random: RandomExpressions, values: Expression[]): void {
    const top = combinational('mixed', {
      ports: [
        ...inputs.map(({ name, width }) => input(name, width)),
        ...values.map(({ width }, at) => output(`y${at}`, width)),
      ],
      wires: values.map((value, at) => ({ name: `y${at}`, value })),
    });
    const rows = Array.from(
      { length: 24 },
      () => new Map(inputs.map(({ name, width }) => [name, random.value(width)])),
    );
    const simulated = simulate(
      [top],
      rows.map((row) => Object.fromEntries(row)),
    );
    expect(simulated).toEqual(rows.map((row) => values.map(evaluator(row))));
  }

  const seeds = Array.from({ length: Number(process.env.HLSH_SEEDS ?? 3) }, (_, at) => at + 1);
  test.each(seeds)('random ones simulate to their defined values, seed %i', (seed) => {
    const random = new RandomExpressions(seed, inputs.slice(0, 4));
    compareWithEvaluator(
      random,
      Array.from({ length: 80 }, (_, at) => random.expression(1 + (at % 5))),
    );
  });

  test('a signed product wider than Verilator allows is exact', () => {
    const product = multiply(650, slice(inputs[4], 3, 600), inputs[2]);
    compareWithEvaluator(new RandomExpressions(1, inputs), [product]);
  });

  test('a deep chain whose links are shared prints in linear size', () => {
    let value: Expression = net('a', 8);
    for (let link = 0; link < 20000; link++) value = binary('add', value, binary('xor', value, net('a', 8)));
    const top = combinational('deep', { ports: [input('a', 8), output('y', 8)], wires: wires({ y: value }) });
    expect(printVerilog({ modules: [top] })[0].text.length).toBeLessThan(20000 * 120);
    expect(printVhdl({ modules: [top] })[0].text.length).toBeLessThan(20000 * 240);
  });

  test('widths that disagree are not printed', () => {
    const y = binary('add', net('a', 8), constant(4, 1));
    const top = combinational('wrong', { ports: [input('a', 8), output('y', 8)], wires: wires({ y }) });
    for (const print of [printVerilog, printVhdl])
      expect(() => print({ modules: [top] })).toThrow(/wrong\.y has a 'constant' of 4 bits/);
  });
});

describe('state', () => {
  test('registers start at their initial value, take their first write, hold and reset', () => {
    const key = net('key', 6);
    const ladder = Array.from({ length: 40 }, (_, at): [Expression, Expression] => [
      compare('ult', key, constant(6, at + 1)),
      constant(8, 100 + at),
    ]);
    const top = clocked('state', {
      ports: [
        input('key', 6),
        input('queue', 3),
        output('long_chain', 8),
        output('short_chain', 8),
        output('kept', 8),
      ],
      wires: wires({ kept: net('held', 8) }),
      registers: [
        { ...register('long_chain', 8, ...ladder), initial: 7n },
        { ...register('short_chain', 8, ...ladder.slice(0, 4)), initial: 8n },
        { ...register('held', 8, ladder[5]), initial: 9n, reset: false, comment: 'verilator\nlint_off' },
      ],
    });
    const rows: Record<string, number>[] = [{ key: 63 }, { key: 2 }, { key: 20 }, { key: 0, ap_rst: 1 }];
    expect(simulate([top], rows).map((row) => row.map(Number))).toEqual([
      [7, 8, 9],
      [102, 102, 105],
      [120, 102, 105],
      [7, 8, 105],
    ]);
  });

  test('memories hold their contents, read the old word, and work through an instance', () => {
    const address = binary('add', net('address', 3), constant(3, 4));
    const write = { enable: net('we'), data: net('d', 8) };
    const ram: Storage = {
      name: 'ram',
      width: 8,
      words: 6,
      initial: [0n, 11n],
      style: 'distributed',
      ports: [
        { address, enable: net('ce'), write, output: 'q' },
        { address, enable: high, output: 'now', asynchronous: true },
      ],
    };
    const rom: Storage = {
      ...ram,
      name: 'rom',
      words: 1,
      initial: [5n],
      ports: [{ address: constant(1, 0), enable: high, output: 'spare' }],
    };
    const ports = [
      input('address', 3),
      input('ce'),
      input('we'),
      input('d', 8),
      output('q', 8),
      output('now', 8),
    ];
    const inner = clocked('inner', { ports: [...ports, output('spare', 8)], storages: [ram, rom] });
    const inputs = Object.fromEntries(
      inner.ports
        .filter((port) => port.direction === 'in')
        .map(({ name, width }) => [name, net(name, width)]),
    );
    const top = clocked('outer', {
      ports,
      instances: [
        { name: 'inner_U', module: 'inner', inputs, outputs: { q: net('q', 8), now: net('now', 8) } },
      ],
    });
    const rows: Record<string, number>[] = [
      { address: 5 },
      { ce: 1, we: 1, d: 42 },
      { ce: 0, address: 1 },
      { ce: 1, we: 0, address: 5 },
    ];
    const simulated = simulate([inner, top], rows);
    expect(simulated.map((row) => row.map(Number))).toEqual([
      [0, 11],
      [11, 42],
      [11, 0],
      [42, 42],
    ]);
  });
});

describe('names', () => {
  test('ports take the suffix for reserved words only', () => {
    const names = ['in', 'input', 'Out', 'logic', 'data', '_x', 'a__b_'].map(portName);
    expect(names).toEqual(['in_r', 'input_r', 'Out_r', 'logic_r', 'data', 'p_x', 'a_b']);
  });

  test('a namer ignores case and avoids what is reserved', () => {
    const namer = new Namer();
    namer.reserve('sum_1');
    const names = ['sum', 'SUM', 'sum', 'signal', 'delete', '3.x', '', 'a::b<4>'].map((hint) =>
      namer.unique(hint),
    );
    expect(names).toEqual(['sum', 'SUM_2', 'sum_3', 'signal_r', 'delete_r', 'p_3_x', 'p', 'a_b_4']);
  });
});
