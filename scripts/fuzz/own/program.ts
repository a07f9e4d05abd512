// Our own generator, for what Csmith lacks: loop nests over arrays, arbitrary precision, streams, dataflow
// and ports of every kind.

import type { Random } from '../../../test/random.js';
import { type Case, randomConditions } from '../case.js';
import { arrayPragmas, blockPragmas, functionPragmas, pragma } from '../directives.js';
import { Expressions } from './expressions.js';
import { bench, insideOf, parameterOf, type Port, portPragmas, streamPragmas } from './ports.js';
import { arbitraryType, bitsOf, type Callee, declaration, forEachScalar, nativeType } from './scope.js';
import { record, recordDefinition, type Scope, type Stream, type Type, type Variable } from './scope.js';
import { realBitsDefinition } from './scope.js';
import { Statements } from './statements.js';

/** One end of a channel whose words are taken in order. */
interface Channel {
  type: Type;
  /** For an array, its name. */
  array?: string;
  stream?: string;
}

/** The most that a function may repeat a statement, and still be pipelined whole. */
const MOST_PIPELINED = 12;

const sum: Variable = {
  name: 'sum',
  type: { name: 'uint32_t', kind: 'native', width: 32 },
  lengths: [],
  isWritable: true,
};

class ProgramWriter {
  private readonly isCpp: boolean;
  private readonly types: Type[];
  private readonly statements: Statements;
  private readonly ports: Port[] = [];
  private readonly streams: Stream[] = [];
  private readonly globals: Variable[] = [];
  private readonly functions: string[] = [];

  constructor(private readonly random: Random) {
    this.isCpp = random.chance(4);
    const others = Array.from({ length: 2 }, () => (this.isCpp ? arbitraryType : nativeType)(random));
    this.types = [nativeType(random), ...others, ...(random.chance(6) ? [record] : [])];
    this.statements = new Statements(random, new Expressions(random, random.chance(8)), this.types);
  }

  private scope(variables: Variable[], streams: Stream[] = []): Scope {
    return { variables, streams, reals: [], counters: [], callees: [], repeats: 1, room: 3, exits: [] };
  }

  private port(kind: Port['kind'], variable: Variable): Variable {
    this.ports.push({ kind, variable });
    return insideOf({ kind, variable });
  }

  private stream(direction: Stream['direction'], most: number): Stream {
    const { name, type } = this.statements.variable('s', false);
    this.streams.push({ name, type, direction, most });
    return this.streams[this.streams.length - 1];
  }

  private some<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: this.random.between(least, most) }, make);
  }

  /** Every variable reaches an output, so that no wrong value goes unseen. */
  private checksum(variables: Variable[]): string[] {
    return variables
      .filter(({ isWritable, name }) => isWritable && name !== sum.name)
      .map((variable) =>
        forEachScalar(variable, (scalar, type) => {
          const bits = bitsOf(scalar, type);
          return `sum = 3 * sum + ${type.width > 32 ? `(${bits} ^ ${bits} >> 32)` : bits};`;
        }),
      );
  }

  /** A function that can be given what `caller` has. */
  private callee(caller: Scope, mayLend = true): Callee {
    const { random, statements } = this;
    const shared = this.some(0, 2, () =>
      random.pick(caller.variables.filter(({ isWritable }) => isWritable)),
    );
    const byAddress = shared.map((variable): Port => ({
      kind: variable.lengths.length > 0 ? 'array' : 'pointer',
      variable: { ...variable, name: statements.freshName('q') },
    }));
    const byValue = this.some(1, 2, (): Port => ({
      kind: 'value',
      variable: { ...statements.variable('x', false), isWritable: false },
    }));
    const parameters = [...byValue, ...byAddress];
    const scope = this.scope([sum, ...parameters.map(insideOf), ...this.globals]);
    Object.assign(scope, { callees: [...caller.callees], room: random.between(0, 2), exits: ['return sum'] });
    statements.work = 1;
    const lends = mayLend && random.chance(3);
    const locals = lends || random.chance(3) ? statements.local(scope, true, true) : [];
    const helper = lends
      ? [this.callee({ ...scope, variables: [sum, ...scope.variables.slice(-1)] }, false)]
      : [];
    const body = [
      ...(lends ? statements.call({ ...scope, callees: helper }) : []),
      ...(random.chance(4)
        ? statements.repeated(scope, byValue[0].variable)
        : statements.block(scope, random.between(1, 3))),
    ];
    const name = statements.freshName('f');
    const { work } = statements;
    const instantiate = random.chance(8)
      ? [pragma(`function_instantiate variable=${byValue[0].variable.name}`)]
      : [];
    this.define(`static uint32_t ${name}(${parameters.map(parameterOf).join(', ')})`, [
      ...functionPragmas(random, false, work <= MOST_PIPELINED),
      ...instantiate,
      'uint32_t sum = 1;',
      ...locals,
      ...body,
      `return sum + ${statements.expressions.integer(scope, 2)};`,
    ]);
    return { name, parameters: parameters.map(({ variable }) => variable), work };
  }

  private define(head: string, body: string[]): void {
    this.functions.push(`${head} {`, ...body.map((line) => `  ${line}`), '}');
  }

  /** A loop that takes one word from each of `inputs` and gives one to each of `outputs`, `count` times. */
  private flow(scope: Scope, inputs: Channel[], outputs: Channel[], count: number): string[] {
    const { random, statements } = this;
    const name = statements.freshName('i');
    const head = `for (int ${name} = 0; ${name} < ${count}; ${name}++) {`;
    const form = { head, counter: { name, low: 0, high: count - 1 }, trips: count, isBounded: true };
    return statements.around({ ...scope, exits: [] }, form, (inside) => {
      const taken = inputs.map(({ type, array, stream }) => {
        const word = { name: statements.freshName('w'), type, lengths: [], isWritable: true };
        inside.variables.push(word);
        const value = array ? `${array}[${name}]` : `${stream}.read()`;
        return `${declaration(word)} = ${value}; sum += ${bitsOf(word.name, type)};`;
      });
      const given = outputs.map(({ type, array, stream }) => {
        const value = `${statements.expressions.value(inside, type, 1)} + sum`;
        return array ? `${array}[${name}] = ${value};` : `${stream}.write(${value});`;
      });
      return [...taken, ...statements.block({ ...inside, room: 1 }, random.between(0, 2)), ...given];
    });
  }

  private outerChannel(direction: Stream['direction'], count: number): Channel {
    if (this.isCpp && this.random.chance(2)) {
      const { name, type } = this.stream(direction, count);
      return { type, stream: name };
    }
    const variable = { ...this.statements.variable(direction, false), lengths: [count] };
    return { type: variable.type, array: this.port('ordered', variable).name };
  }

  /** Code that no input reaches, which the compiler may run itself. `user` gets its variables, most to read only. */
  private tables(user: Scope): string[] {
    const { random, statements } = this;
    const seed = { ...sum, name: statements.freshName('v') };
    const scope = this.scope([seed]);
    const locals = this.some(1, 3, () => statements.local(scope, !random.chance(3), random.chance(4)));
    if (random.chance(2)) scope.callees.push(this.callee(scope));
    const body = statements.block({ ...scope, room: 2 }, random.between(1, 3));
    for (const variable of scope.variables)
      user.variables.push({ ...variable, isWritable: variable.isWritable && random.chance(6) });
    return [`${declaration(seed)} = ${random.below(1000)};`, ...locals.flat(), ...body];
  }

  /** Any code at all, which may be asked to be a dataflow region too. */
  private general(values: Variable[]): string[] {
    const { random, statements } = this;
    const outer = [
      ...this.some(0, 2, () =>
        this.port('array', { ...statements.variable('m', true), isWritable: !random.chance(3) }),
      ),
      ...this.some(0, 1, () => this.port('pointer', statements.variable('o', false))),
    ];
    const streams = this.isCpp ? this.some(0, 2, () => this.stream(random.pick(['in', 'out']), 0)) : [];
    const scope = this.scope([...values, ...outer], streams);
    statements.work = 1;
    const tables = random.chance(3) ? this.tables(scope) : [];
    const tablesWork = statements.work;
    statements.mapsArrays = random.chance(8);
    const locals = [
      ...this.some(outer.length > 0 ? 0 : 1, 2, () => statements.local(scope, true, true)),
      ...this.some(0, 2, () => statements.local(scope, false, true)),
    ];
    if (random.chance(4)) {
      const global = statements.variable('g', random.chance(2));
      this.functions.push(`static ${declaration(global)};`);
      this.globals.push(global);
      scope.variables.push(global);
    }
    const hidden = scope.variables.slice(values.length + outer.length);
    statements.mapsArrays = false;
    scope.variables.push(sum);
    for (let left = random.pick([0, 0, 1, 1, 2]); left > 0; left--) scope.callees.push(this.callee(scope));
    statements.work = tablesWork;
    if (random.chance(6)) scope.exits = ['return sum'];
    const body = statements.block(scope, random.between(1, 3));
    if (random.chance(4)) {
      const count = random.between(2, 9);
      body.push(
        ...this.flow(scope, [this.outerChannel('in', count)], [this.outerChannel('out', count)], count),
      );
    }
    const limits = scope.callees
      .filter(() => random.chance(5))
      .map(({ name }) => pragma(`allocation instances=${name} limit=1 function`));
    const style = random.chance(7)
      ? [pragma('dataflow')]
      : functionPragmas(random, true, statements.work <= MOST_PIPELINED);
    return [
      ...style,
      ...limits,
      'uint32_t sum = 0;',
      ...tables,
      ...locals.flat(),
      ...body,
      ...this.checksum(hidden.map((variable) => ({ ...variable, isWritable: true }))),
      'return sum;',
    ];
  }

  /** One loop or a few statements, pipelined so that a call can start before the last has ended. */
  private kernel(values: Variable[]): string[] {
    const { random, statements } = this;
    const outer = this.some(0, 2, () =>
      random.chance(2)
        ? this.port('array', statements.variable('m', true))
        : this.port('pointer', statements.variable('o', false)),
    );
    const scope = { ...this.scope([...values, ...outer, sum]), room: 1 };
    const locals = this.some(0, 2, () => statements.local(scope, random.chance(2), true)).flat();
    const count = random.between(2, 9);
    const ends = (direction: Stream['direction']): Channel[] =>
      this.some(0, 1, () => this.outerChannel(direction, count));
    const rewound = (): string[] => {
      const [head, ...rest] = this.flow(scope, ends('in'), ends('out'), count);
      const firstStatement = rest.findIndex((line) => !line.includes('#pragma'));
      return [
        head,
        `  ${pragma(`pipeline II=${random.between(1, 2)} rewind`)}`,
        ...rest.slice(firstStatement),
      ];
    };
    const whole = (): string[] => {
      if (this.isCpp) scope.streams = this.some(1, 2, () => this.stream(random.pick(['in', 'out']), 0));
      const flushes = random.chance(3) ? ' enable_flush' : '';
      return [
        pragma(`pipeline II=${random.between(1, 3)}${flushes}`),
        ...statements.block(scope, random.between(2, 4)),
      ];
    };
    const body = random.chance(2) ? rewound() : whole();
    return [
      'uint32_t sum = 0;',
      ...locals,
      ...body,
      `return sum + ${statements.expressions.integer(scope, 2)};`,
    ];
  }

  /** A channel between processes. A deep one holds a whole call's words. */
  private innerChannel(count: number, isDeep: boolean, lines: string[]): Channel {
    const { random } = this;
    const { name, type } = this.statements.variable('c', false);
    const fifo = pragma(`stream variable=${name} depth=${isDeep ? count : random.between(1, count)}`);
    if (this.isCpp && !random.chance(3)) {
      lines.push(`hls::stream<${type.name} > ${name};`, fifo);
      return { type, stream: name };
    }
    const buffer = [
      ...arrayPragmas(random, name, 1),
      ...(random.chance(4) ? [pragma(`stream variable=${name} off depth=3`)] : []),
    ];
    lines.push(`${type.name} ${name}[${count}];`, ...(random.chance(2) ? [fifo] : buffer));
    return { type, array: name };
  }

  /** A row of processes, each a function that hands its checksum on as a scalar or keeps it. */
  private dataflow(values: Variable[]): string[] {
    const { random, statements } = this;
    const [count, stages] = [random.between(2, 9), random.between(2, 4)];
    const lines = [pragma('dataflow')];
    const bypass = stages > 2 && random.chance(2) ? [this.innerChannel(count, true, lines)] : [];
    const results: string[] = [];
    let inputs = [this.outerChannel('in', count)];
    for (let stage = 0; stage < stages; stage++) {
      const isLast = stage === stages - 1;
      // A buffer that passes processes by keeps the last waiting until the first has written all its words.
      const isDeep = stage === 0 && bypass.some(({ array }) => array);
      const next = isLast ? this.outerChannel('out', count) : this.innerChannel(count, isDeep, lines);
      const outputs = [next, ...(stage === 0 ? bypass : [])];
      if (isLast) inputs.push(...bypass);
      const value = random.pick(values);
      const scope = this.scope([value, sum]);
      const locals = this.some(0, 1, () => statements.local(scope, random.chance(2), true)).flat();
      const body = [
        ...locals,
        ...this.flow(scope, inputs, outputs, count),
        ...this.checksum(scope.variables.slice(1)),
      ];
      const channels = [...inputs, ...outputs];
      const parameters = channels.map(({ type, array, stream }) =>
        array ? `${type.name} ${array}[${count}]` : `hls::stream<${type.name} > &${stream}`,
      );
      const name = statements.freshName('f');
      this.define(
        `static uint32_t ${name}(${[declaration(value), 'uint32_t sum', ...parameters].join(', ')})`,
        [...body, 'return sum;'],
      );
      // A checksum from a process that has yet to fill this one's FIFO would come too late.
      const mayWait =
        stage > 0 &&
        bypass.length === 0 &&
        inputs.every(({ array }) => array && !lines.some((line) => line.includes(`variable=${array} depth`)));
      const args = [
        value.name,
        mayWait && random.chance(2) ? results[stage - 1] : stage,
        ...channels.map(({ array, stream }) => array ?? stream),
      ];
      results.push(statements.freshName('r'));
      lines.push(`uint32_t ${results[stage]} = ${name}(${args.join(', ')});`);
      inputs = [next];
    }
    return [
      ...lines,
      `return ${results.filter((_, at) => at === stages - 1 || random.chance(2)).join(' ^ ')};`,
    ];
  }

  write(): Case {
    const { random, statements, ports, streams } = this;
    const values = this.some(1, 3, () =>
      this.port('value', { ...statements.variable('x', false), isWritable: false }),
    );
    const body = random.weighted([
      [7, () => this.general(values)],
      [2, () => this.kernel(values)],
      [2, () => this.dataflow(values)],
    ]);
    const isPlain = random.chance(3);
    const parameters = [
      ...ports.map(parameterOf),
      ...streams.map(({ name, type }) => `hls::stream<${type.name} > &${name}`),
    ];
    this.define(`uint32_t top(${parameters.join(', ')})`, [
      ...ports.flatMap((port) => portPragmas(random, port, isPlain)),
      ...(isPlain
        ? []
        : [...streams.flatMap((stream) => streamPragmas(random, stream)), ...blockPragmas(random)]),
      ...body,
    ]);
    const lines = [
      ...randomConditions(random),
      ...(this.isCpp ? ['#include "types.h"'] : []),
      '#include <stdint.h>',
      ...(this.types.includes(record) ? [recordDefinition] : []),
      ...(statements.expressions.hasFloats ? [realBitsDefinition] : []),
      ...this.functions,
      ...bench(ports, streams),
      '',
    ];
    return { extension: this.isCpp ? '.cpp' : '.c', text: lines.join('\n') };
  }
}

export function ownCase(random: Random): Case {
  return new ProgramWriter(random).write();
}
