// Random statements: loop nests over arrays, with the dependences that chance gives them, and the idioms of
// hardware designs. Each is on a line of its own, so that a case can be shrunk by lines.

import type { Random } from '../../../test/random.js';
import { arrayPragmas, loopPragmas, pragma } from '../directives.js';
import type { Expressions } from './expressions.js';
import {
  bitsOf,
  type Counter,
  declaration,
  forEachScalar,
  type Scope,
  type Type,
  type Variable,
} from './scope.js';

/** The most times that any statement runs in a call, and the most that a directive may make copies of. */
const [MOST_REPEATS, MOST_COPIES] = [150, 24];

interface LoopForm {
  head: string;
  tail?: string;
  counter: Counter;
  trips: number;
  isBounded: boolean;
}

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
    const hasRows = this.rows(scope).length > 0;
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
      [hasRows && 1, () => this.pointer(scope)],
      [hasRows && mayLoop && 1, () => this.copy(scope)],
      [hasRows && 2, () => this.guardedWrite(scope)],
      [hasRows && mayLoop && isOuter && 2, () => this.walk(scope)],
      [mayLoop && isOuter && 2, () => this.compaction(scope)],
      [1, () => this.boundOperator(scope)],
      [expressions.hasFloats && scope.reals.length === 0 && 12, () => this.withReal(scope, mayLoop)],
      [scope.reals.length > 0 && 12, () => [`${random.pick(scope.reals)} = ${expressions.real(scope, 2)};`]],
    ]);
  }

  private target(scope: Scope): Variable {
    return this.random.pick(scope.variables.filter(({ isWritable }) => isWritable));
  }

  private assignment(scope: Scope): string {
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

  private loopForm(scope: Scope): LoopForm {
    const { random, expressions } = this;
    const name = this.freshName('i');
    const trips = random.between(
      random.pick([1, 2, 3]),
      Math.min(9, Math.floor(MOST_REPEATS / scope.repeats)),
    );
    const low = random.pick([0, 0, 0, 0, 1, 2]);
    const high = low + trips - 1;
    const type = random.pick(['int', 'int', 'int', 'int', 'uint8_t', 'int16_t', 'int64_t']);
    const form = { counter: { name, low, high }, trips, isBounded: true };
    const head = (start: string | number, test: string, step: string): string =>
      `for (${type} ${name} = ${start}; ${test}; ${step}) {`;
    const upTo = (test: string): LoopForm => ({
      ...form,
      head: head(low, test, `${name}++`),
      isBounded: false,
    });
    const data = (): string => `(uint8_t)${expressions.integer(scope, 1)} % ${high + 2}`;
    const outer = scope.counters.filter((counter) => counter.low >= 0 && counter.high <= high + 1).at(-1);
    const step = random.between(2, 3);
    return random.weighted<LoopForm>([
      [
        10,
        () => ({ ...form, head: head(low, `${name} ${random.pick(['<', '!='])} ${high + 1}`, `${name}++`) }),
      ],
      [type !== 'uint8_t' && 3, () => ({ ...form, head: head(high, `${name} >= ${low}`, `${name}--`) })],
      [2, () => ({ ...form, head: head(low, `${name} <= ${high}`, `${name} += ${step}`) })],
      [
        2,
        () => ({
          ...upTo(''),
          head: head(`${low}, ${name}_end = ${data()}`, `${name} < ${name}_end`, `${name}++`),
        }),
      ],
      [1, () => upTo(`${name} <= ${high} && ${expressions.condition({ ...scope }, 1)}`)],
      [outer !== undefined && 4, () => upTo(`${name} < ${outer?.name}`)],
      [
        1,
        () => ({
          ...upTo(''),
          head: `{ int ${name} = ${low}; do {`,
          tail: `} while (++${name} <= ${high} && ${expressions.condition(scope, 1)}); }`,
        }),
      ],
    ]);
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

  /** The writable arrays of one dimension. */
  private rows({ variables }: Scope): Variable[] {
    return variables.filter(
      ({ lengths, isWritable, type }) => lengths.length === 1 && isWritable && type.kind !== 'record',
    );
  }

  private shiftRegister(scope: Scope): string[] {
    const { name, lengths, type } = this.random.pick(this.rows(scope));
    const counter = { name: this.freshName('i'), low: 1, high: Math.min(lengths[0] - 1, 7) };
    const at = counter.name;
    const head = `for (int ${at} = ${counter.high}; ${at} > 0; ${at}--) {`;
    const form = { head, counter, trips: counter.high, isBounded: true };
    return [
      ...this.around(scope, form, () => [`${name}[${at}] = ${name}[${at} - 1];`]),
      `${name}[0] = ${this.expressions.value(scope, type, 1)};`,
    ];
  }

  /** A pointer to one of two places, which later statements use as an array. */
  private pointer(scope: Scope): string[] {
    const { random, expressions } = this;
    const first = random.pick(this.rows(scope));
    const second = random.pick(this.rows(scope).filter(({ type }) => type === first.type));
    const length = random.between(2, Math.min(first.lengths[0], second.lengths[0]));
    const [here, there] = [first, second].map(
      ({ name, lengths }) => `&${name}[${expressions.index(scope, lengths[0] - length + 1, 1)}]`,
    );
    const name = this.freshName('p');
    const value = random.chance(2) ? here : `${expressions.condition(scope, 0)} ? ${here} : ${there}`;
    scope.variables.push({ ...first, name, lengths: [length] });
    return [`${first.type.name} *${name} = ${value};`];
  }

  private copy(scope: Scope): string[] {
    const { random, expressions } = this;
    const target = random.pick(this.rows(scope));
    if (target.type.kind !== 'native') return [this.assignment(scope)];
    const source = random.pick(this.rows(scope).filter(({ type }) => type === target.type));
    const count = random.between(1, Math.min(target.lengths[0], source.lengths[0]));
    const [to, from] = [target, source].map(
      ({ name, lengths }) => `&${name}[${expressions.index(scope, lengths[0] - count + 1, 1)}]`,
    );
    const words = random.chance(3) ? `(uint8_t)${expressions.integer(scope, 0)} % ${count + 1}` : count;
    const bytes = `${words} * sizeof(${target.type.name})`;
    this.work = Math.max(this.work, count * scope.repeats);
    if (random.chance(3)) return [`__builtin_memset(${to}, ${random.pick([0, 0, 255, 90])}, ${bytes});`];
    return [`__builtin_memmove(${to}, ${from}, ${bytes});`];
  }

  private guardedWrite(scope: Scope): string[] {
    const { random, expressions } = this;
    const arrays = scope.variables.filter(({ lengths, isWritable }) => lengths.length > 0 && isWritable);
    const { test, place } = expressions.guarded(scope, random.pick(arrays));
    return [
      `if (${test}) ${place.text} ${random.pick(['=', '+='])} ${expressions.value(scope, place.type, 1)};`,
    ];
  }

  /** A loop that moves a pointer along an array, by one word or by as many as its data says. */
  private walk(scope: Scope): string[] {
    const { random, expressions } = this;
    const row = random.pick(this.rows(scope));
    const [name, trips] = [this.freshName('p'), Math.min(row.lengths[0] - 1, 8)];
    const step = random.chance(2) ? 1 : `1 + ${expressions.condition(scope, 0)}`;
    const head = `for (${row.type.name} *${name} = ${row.name}; ${name} < ${row.name} + ${trips}; ${name} += ${step}) {`;
    const counter = { name: `(${name} - ${row.name})`, low: 0, high: trips - 1 };
    return this.around(scope, { head, counter, trips, isBounded: false }, (inside) => {
      inside.variables.push({ ...row, name, lengths: [2] });
      return this.block({ ...inside, room: 1 }, random.between(1, 2));
    });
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
    ]);
    const value = `${expressions.integer(scope, 0)} ${symbol} ${expressions.integer(scope, 0)}`;
    scope.variables.push(variable);
    return [
      `${declaration(variable)} = ${value};`,
      pragma(`resource variable=${variable.name} core=${core}`),
    ];
  }
}
