// Random statements: loop nests over arrays, with the dependences that chance gives them, and the idioms of
// hardware designs. Each is on a line of its own, so that a case can be shrunk by lines.

import type { Random } from '../../../test/random.js';
import { arrayPragmas, loopPragmas, pragma } from '../directives.js';
import type { Expressions } from './expressions.js';
import { type LoopForm, loopForm } from './loop-forms.js';
import { PointerStatements } from './pointers.js';
import {
  bitsOf,
  declaration,
  forEachScalar,
  MOST_REPEATS,
  rowsOf,
  type Scope,
  type Type,
  type Variable,
} from './scope.js';

/** The most copies of a statement that a directive may make. */
const MOST_COPIES = 24;

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export class Statements {
  private names = 0;
  /** The greatest `Scope.repeats` met so far in the loop or function being written. */
  work = 1;
  /** Arrays with no other directive are joined into shared memories. */
  mapsArrays = false;

  constructor(
    private readonly random: Random,
    readonly expressions: Expressions,
    private readonly types: Type[],
  ) {}

  freshName(stem: string): string {
    return `${stem}${this.names++}`;
  }

  variable(stem: string, isArray: boolean): Variable {
    const { random } = this;
    const lengths = random.chance(4)
      ? [random.between(2, 5), random.pick([2, 3, 4, 6, 8])]
      : [random.pick([3, 4, 5, 7, 8, 8, 9, 12, 16, 16, 20])];
    const type = random.pick(this.types.filter(({ kind }) => isArray || kind !== 'record'));
    return { name: this.freshName(stem), type, lengths: isArray ? lengths : [], isWritable: true };
  }

  /** Declares a variable with all its elements set, and adds it to the scope. */
  local(scope: Scope, isArray: boolean, mayBeStatic: boolean): string[] {
    const { random, expressions } = this;
    const variable = this.variable(isArray ? 'a' : 'v', isArray);
    const { name, type, lengths } = variable;
    const pragmas = isArray ? arrayPragmas(random, name, lengths.length) : [];
    if (type.kind === 'record' && random.chance(2)) pragmas.push(pragma(`data_pack variable=${name}`));
    const memory = random.pick(['instance=deep', 'instance=wide vertical']);
    if (isArray && pragmas.length === 0 && this.mapsArrays)
      pragmas.push(pragma(`array_map variable=${name} ${memory}`));
    const constants = Array.from({ length: random.between(1, lengths[0] ?? 1) }, () => random.below(100));
    const list = isArray ? `{${constants.join(', ')}}` : constants[0];
    const filled = (): string[] => {
      const seed = expressions.integer(scope, 1);
      const fill = (scalar: string): string =>
        `${scalar} = ${seed} + ${random.below(9)} * k${lengths.length - 1};`;
      return [`${declaration(variable)};`, ...pragmas, forEachScalar(variable, fill)];
    };
    const kept = (): string[] => {
      if (random.chance(5)) pragmas.push(pragma(`reset variable=${name}`));
      return [`static ${declaration(variable)} = ${list};`, ...pragmas];
    };
    const table = (): string[] => {
      variable.isWritable = false;
      return [
        `const ${declaration(variable)} = ${list};`,
        ...pragmas.filter((text) => !/resource/.test(text)),
      ];
    };
    const lines = random.weighted([
      [mayBeStatic && 3, kept],
      [isArray && 3, filled],
      [isArray && 1, () => [`${declaration(variable)} = ${list};`, ...pragmas]],
      [isArray && 1, table],
      [!isArray && 6, () => [`${declaration(variable)} = ${expressions.value(scope, type, 2)};`]],
    ]);
    scope.variables.push(variable);
    return lines;
  }

  /** Statements that may declare variables of their own. */
  block(outer: Scope, count: number): string[] {
    const scope = { ...outer, variables: [...outer.variables] };
    this.work = Math.max(this.work, scope.repeats);
    return Array.from({ length: count }, () => this.statement(scope)).flat();
  }

  private inner(scope: Scope, count: number = this.random.between(1, 3)): string[] {
    return indented(this.block({ ...scope, room: scope.room - 1 }, count));
  }

  private statement(scope: Scope): string[] {
    const { random, expressions } = this;
    const mayLoop = scope.room > 0 && 4 * scope.repeats <= MOST_REPEATS;
    const isOuter = scope.counters.length === 0;
    const hasRows = rowsOf(scope).length > 0;
    const callees = scope.callees.filter(({ work }) => work * scope.repeats <= MOST_REPEATS);
    return random.weighted([
      [isOuter ? 6 : 16, () => [this.assignment(scope)]],
      [2, () => this.local(scope, false, true)],
      [mayLoop && (isOuter ? 16 : 3), () => this.loop(scope)],
      [mayLoop && isOuter && 2, () => this.siblings(scope)],
      [scope.room > 0 && 4, () => this.branch(scope)],
      [scope.room > 0 && 1, () => this.selection(scope)],
      [
        scope.exits.length > 0 && 2,
        () => [`if ${expressions.condition(scope, 1)} ${random.pick(scope.exits)};`],
      ],
      [callees.length > 0 && 4, () => this.call({ ...scope, callees })],
      [scope.streams.length > 0 && 5, () => [this.transfer(scope)]],
      [hasRows && mayLoop && 2, () => this.shiftRegister(scope)],
      ...new PointerStatements(random, this, scope).choices(mayLoop),
      [hasRows && 2, () => this.guardedWrite(scope)],
      [mayLoop && isOuter && 1, () => this.escape(scope)],
      [1, () => this.overlay(scope)],
      [mayLoop && isOuter && 2, () => this.compaction(scope)],
      [1, () => this.boundOperator(scope)],
      [expressions.hasFloats && scope.reals.length === 0 && 12, () => this.withReal(scope, mayLoop)],
      [scope.reals.length > 0 && 12, () => [`${random.pick(scope.reals)} = ${expressions.real(scope, 2)};`]],
    ]);
  }

  target(scope: Scope): Variable {
    return this.random.pick(scope.variables.filter(({ isWritable }) => isWritable));
  }

  assignment(scope: Scope): string {
    const { random, expressions } = this;
    const variable = this.target(scope);
    const { text, type } = expressions.place(scope, variable, 1);
    const value = (): string => expressions.value(scope, type, random.between(1, 3));
    const again = (): string => expressions.place(scope, variable, 1).text;
    const whole = (): string => expressions.element(scope, variable, 1);
    const low = random.below(type.width);
    const high = random.between(low, type.width - 1);
    return random.weighted([
      [5, () => `${text} = ${value()};`],
      [4, () => `${text} ${random.pick(['+=', '+=', '-=', '^='])} ${value()};`],
      [variable.lengths.length > 0 && 4, () => `${text} = ${again()} ${random.pick(['+', '-'])} ${value()};`],
      [variable.lengths.length > 0 && 1, () => `${whole()} = ${whole()};`],
      [
        type.kind !== 'native' && 1,
        () => `${text}.range(${high}, ${low}) = ${expressions.integer(scope, 1)};`,
      ],
    ]);
  }

  private branch(scope: Scope): string[] {
    const lines = [`if ${this.expressions.condition(scope, 1)} {`, ...this.inner(scope)];
    return this.random.chance(3) ? [...lines, '} else {', ...this.inner(scope), '}'] : [...lines, '}'];
  }

  private selection(scope: Scope): string[] {
    const { random } = this;
    const cases = ['case 0', `case ${random.between(1, 3)}`, 'default'].flatMap((label) => [
      `${label}: {`,
      ...this.inner(scope, 1),
      ...(random.chance(4) ? [] : ['  break;']),
      '}',
    ]);
    return [`switch (${this.expressions.integer(scope, 1)} & 3) {`, ...cases, '}'];
  }

  loopForm(scope: Scope): LoopForm {
    return loopForm(this.random, this.expressions, scope, this.freshName('i'));
  }

  /** Runs `write` for the body of a loop, and puts the loop around it. */
  around(scope: Scope, form: LoopForm, write: (inside: Scope) => string[]): string[] {
    const inside = {
      ...scope,
      variables: [...scope.variables],
      counters: [...scope.counters, form.counter],
      repeats: scope.repeats * form.trips,
      room: scope.room - 1,
    };
    const before = this.work;
    this.work = inside.repeats;
    const body = write(inside);
    const pragmas = loopPragmas(this.random, this.work / scope.repeats <= MOST_COPIES, form.isBounded);
    if (pragmas.length === 0 && scope.exits.length === 0 && form.isBounded && this.random.chance(12))
      pragmas.push(pragma('dataflow'));
    this.work = Math.max(before, this.work);
    return [form.head, ...indented([...pragmas, ...body]), form.tail ?? '}'];
  }

  private loop(scope: Scope, form: LoopForm = this.loopForm(scope)): string[] {
    const { random } = this;
    const exits = random.chance(3) ? [...scope.exits, 'break', 'continue'] : [];
    return this.around({ ...scope, exits }, form, (inside) => {
      const isPerfect = inside.room > 0 && 4 * inside.repeats <= MOST_REPEATS && random.chance(4);
      return isPerfect ? this.loop(inside) : this.block(inside, random.between(1, 4));
    });
  }

  /** A loop whose length is known, and perhaps no loop at all, where `argument` is a constant. */
  repeated(scope: Scope, { name: argument, type }: Variable): string[] {
    const name = this.freshName('i');
    const head = `for (int ${name} = 0; ${name} <= (int)(${bitsOf(argument, type)} & 1); ${name}++) {`;
    return this.loop(scope, { head, counter: { name, low: 0, high: 1 }, trips: 2, isBounded: false });
  }

  /** A nest of loops that any of its statements may leave at once. */
  private escape(scope: Scope): string[] {
    const label = this.freshName('done');
    const exits = [...scope.exits, `goto ${label}`];
    const nest = this.around({ ...scope, exits }, this.loopForm(scope), (inside) => [
      ...this.block(inside, this.random.between(1, 2)),
      `if ${this.expressions.condition(inside, 1)} goto ${label};`,
      ...this.block(inside, 1),
    ]);
    return ['{', ...indented([...nest, this.assignment(scope)]), '}', `${label}:;`];
  }

  /** A union, whose members are variables from here on. */
  private overlay(scope: Scope): string[] {
    const name = this.freshName('u');
    const bits = this.random.between(2, 15);
    const member = (path: string, width: number, lengths: number[], isSigned = false): Variable => ({
      name: `${name}.${path}`,
      type: { name: `${isSigned ? '' : 'u'}int${width}_t`, kind: 'native', width },
      lengths,
      isWritable: true,
    });
    const value = this.expressions.integer(scope, 1);
    scope.variables.push(member('bytes', 8, [8]), member('halves', 16, [4], true));
    const fields = `struct { int32_t low : ${bits}; uint32_t high : ${32 - bits}; } fields;`;
    return [
      `union { uint64_t whole; uint8_t bytes[8]; int16_t halves[4]; ${fields} } ${name} = {(uint64_t)${value}};`,
      `${name}.fields.${this.random.pick(['low', 'high'])} += ${name}.fields.low + ${this.expressions.integer(scope, 0)};`,
    ];
  }

  private siblings(scope: Scope): string[] {
    const form = this.loopForm(scope);
    const second = this.random.chance(2) ? form : this.loopForm(scope);
    return [
      '{',
      ...indented([pragma('loop_merge'), ...this.loop(scope, form), ...this.loop(scope, second)]),
      '}',
    ];
  }

  call(scope: Scope): string[] {
    const { random, expressions } = this;
    const { name, parameters, work } = random.pick(scope.callees);
    const args = parameters.map(({ type, lengths, isWritable }) => {
      if (lengths.length === 0 && !isWritable)
        return random.chance(3) ? expressions.constant() : expressions.integer(scope, 1);
      const fitting = scope.variables.filter(
        (each) =>
          each.type === type &&
          each.isWritable &&
          (lengths.length === 0 || String(each.lengths) === String(lengths)),
      );
      if (fitting.length === 0) return undefined;
      const chosen = random.pick(fitting);
      return lengths.length > 0 ? chosen.name : `&${expressions.element(scope, chosen, 0)}`;
    });
    if (args.includes(undefined)) return [this.assignment(scope)];
    this.work = Math.max(this.work, work * scope.repeats);
    const result = this.freshName('r');
    // The call has a statement to itself, because C leaves the order of operands open.
    const target = expressions.place(scope, this.target(scope), 0).text;
    return [`{ uint32_t ${result} = ${name}(${args.join(', ')}); ${target} += ${result}; }`];
  }

  private transfer(scope: Scope): string {
    const { random, expressions } = this;
    const stream = random.pick(scope.streams);
    stream.most += scope.repeats;
    if (stream.direction === 'out')
      return `${stream.name}.write(${expressions.value(scope, stream.type, 2)});`;
    return `${expressions.place(scope, this.target(scope), 1).text} ${random.pick(['=', '+='])} ${stream.name}.read();`;
  }

  private shiftRegister(scope: Scope): string[] {
    const { name, lengths, type } = this.random.pick(rowsOf(scope));
    const counter = { name: this.freshName('i'), low: 1, high: Math.min(lengths[0] - 1, 7) };
    const at = counter.name;
    const head = `for (int ${at} = ${counter.high}; ${at} > 0; ${at}--) {`;
    const form = { head, counter, trips: counter.high, isBounded: true };
    return [
      ...this.around(scope, form, () => [`${name}[${at}] = ${name}[${at} - 1];`]),
      `${name}[0] = ${this.expressions.value(scope, type, 1)};`,
    ];
  }

  private guardedWrite(scope: Scope): string[] {
    const { random, expressions } = this;
    const arrays = scope.variables.filter(({ lengths, isWritable }) => lengths.length > 0 && isWritable);
    const { test, place } = expressions.guarded(scope, random.pick(arrays));
    return [
      `if (${test}) ${place.text} ${random.pick(['=', '+='])} ${expressions.value(scope, place.type, 1)};`,
    ];
  }

  /** Fills the start of an array that has no initialiser, and reads only as far as it was filled. */
  private compaction(scope: Scope): string[] {
    const { random, expressions } = this;
    const [form, count, at] = [this.loopForm(scope), this.freshName('n'), this.freshName('i')];
    const [name, type] = [this.freshName('a'), this.types[0]];
    const filling = this.around({ ...scope, exits: [] }, form, (inside) => [
      `if ${expressions.condition(inside, 1)} ${name}[${count}++] = ${expressions.integer(inside, 1)};`,
    ]);
    const head = random.pick([
      `for (int ${at} = 0; ${at} < ${count}; ${at}++) {`,
      `for (int ${at} = ${count} - 1; ${at} >= 0; ${at}--) {`,
    ]);
    const reading = {
      head,
      counter: { name: at, low: 0, high: form.trips - 1 },
      trips: form.trips,
      isBounded: false,
    };
    return [
      `${type.name} ${name}[${form.trips}];`,
      ...arrayPragmas(random, name, 1),
      `int ${count} = 0;`,
      ...filling,
      ...this.around(scope, reading, (inside) => [
        `${expressions.place(inside, this.target(inside), 0).text} += ${name}[${at}];`,
      ]),
    ];
  }

  /** Statements around a floating-point variable, whose bits then go into an integer. */
  private withReal(scope: Scope, mayLoop: boolean): string[] {
    const { expressions } = this;
    const name = this.freshName('d');
    const inside = { ...scope, reals: [name], variables: [...scope.variables] };
    const body = [
      `float ${name} = ${expressions.real(scope, 1)};`,
      ...(mayLoop ? this.loop(inside) : this.block(inside, 2)),
      `${expressions.place(scope, this.target(scope), 0).text} += real_bits(${name});`,
    ];
    return ['{', ...indented(body), '}'];
  }

  private boundOperator(scope: Scope): string[] {
    const { random, expressions } = this;
    const variable = { name: this.freshName('v'), type: this.types[0], lengths: [], isWritable: true };
    const [symbol, core] = random.pick([
      ['*', 'Mul_LUT'],
      ['*', `MulnS latency=${random.between(1, 4)}`],
      ['+', `AddSubnS latency=${random.between(1, 3)}`],
      ['-', 'AddSub_DSP'],
      ['*', random.pick(['DSP48', 'Mul3S'])],
      ['<', `Cmp latency=${random.between(0, 2)}`],
    ]);
    const value = `${expressions.integer(scope, 0)} ${symbol} ${expressions.integer(scope, 0)}`;
    scope.variables.push(variable);
    return [
      `${declaration(variable)} = ${value};`,
      pragma(`resource variable=${variable.name} core=${core}`),
    ];
  }
}
