// Random expressions with no effect and a meaning for all values: no division by zero, no shift out of
// range and no index out of bounds. Signed overflow wraps, in hlsh.

import type { Random } from '../../../test/random.js';
import { bitsOf, members, nativeType, type Scope, type Type, type Variable } from './scope.js';

export interface Place {
  text: string;
  type: Type;
}

const comparisons = ['<', '<=', '>', '>=', '==', '!='];

export class Expressions {
  constructor(
    private readonly random: Random,
    readonly hasFloats: boolean,
  ) {}

  /** Mostly affine in the counters, which is where dependence tests and banking have work to do. */
  index(scope: Scope, length: number, depth: number): string {
    const { random } = this;
    const terms = scope.counters
      .filter((_, at) => (at === scope.counters.length - 1 ? !random.chance(5) : random.chance(3)))
      .map((counter) => ({ ...counter, scale: random.pick([1, 1, 1, 1, 1, -1, -1, 2, 3, 4]) }));
    const sum = (end: (...ends: number[]) => number): number =>
      terms.reduce((total, { scale, low, high }) => total + end(scale * low, scale * high), 0);
    const slack = length - 1 - (sum(Math.max) - sum(Math.min));
    const offset = random.between(0, Math.max(0, slack)) - sum(Math.min);
    const affine = [...terms.map(({ name, scale }) => (scale === 1 ? name : `${scale} * ${name}`)), offset];
    const mask = 2 ** Math.floor(Math.log2(length)) - 1;
    const data = (): string => this.integer(scope, depth - 1);
    const steady = scope.variables.filter(({ lengths, isWritable }) => lengths.length === 0 && !isWritable);
    const base = (): string => `(uint8_t)${this.leaf({ ...scope, counters: [], variables: steady }, 0)}`;
    return random.weighted([
      [terms.length > 0 && steady.length > 0 && 2, () => `(${base()} + ${affine.join(' + ')}) & ${mask}`],
      [slack >= 0 && (terms.length > 0 ? 14 : 4), () => affine.join(' + ')],
      [slack < 0 && 3, () => `(${affine.join(' + ')}) % ${length}`],
      [slack < 0 && 2, () => `(${affine.join(' + ')}) & ${mask}`],
      [slack < 0 && slack + length > 0 && 2, () => `(${affine.join(' + ')}) / 4 % ${length}`],
      [depth > 0 && 1, () => `(uint8_t)${data()} % ${length}`],
      [depth > 0 && 2, () => `(${data()} & ${mask}) + ${random.below(length - mask)}`],
    ]);
  }

  element(scope: Scope, { name, lengths }: Variable, depth: number): string {
    return name + lengths.map((length) => `[${this.index(scope, length, depth)}]`).join('');
  }

  /** A scalar within a variable. */
  place(scope: Scope, variable: Variable, depth: number): Place {
    const [member, type] = variable.type.kind === 'record' ? this.random.pick(members) : ['', variable.type];
    return { text: this.element(scope, variable, depth) + member, type };
  }

  /** An element whose index can be out of bounds, and the test that it is not. */
  guarded(scope: Scope, { name, lengths, type }: Variable): { test: string; place: Place } {
    const { random } = this;
    const indices = lengths.map(() => {
      const counters = scope.counters.filter(() => !random.chance(3)).map((counter) => counter.name);
      const data = (): string => `(int8_t)${this.integer(scope, 0)} ${random.pick(['% 24', '>> 3'])}`;
      const base =
        counters.length > 0 && !random.chance(4) ? counters.join(random.pick([' + ', ' - '])) : `(${data()})`;
      return `${base} + ${random.between(-3, 3)}`;
    });
    const test = indices.map((index, at) => `${index} >= 0 && ${index} < ${lengths[at]}`).join(' && ');
    const [member, own] = type.kind === 'record' ? random.pick(members) : ['', type];
    return {
      test,
      place: { text: name + indices.map((index) => `[${index}]`).join('') + member, type: own },
    };
  }

  constant(): string {
    const { random } = this;
    return random.weighted([
      [5, () => String(random.below(10))],
      [2, () => `(${random.between(-200, 300)})`],
      [2, () => `${random.pattern(random.pick([8, 16, 32]))}u`],
      [1, () => `${random.pattern(64)}ull`],
    ]);
  }

  private leaf(scope: Scope, depth: number): string {
    const { random } = this;
    if (scope.counters.length > 0 && random.chance(6)) return `(int)${random.pick(scope.counters).name}`;
    const { text, type } = this.place(scope, random.pick(scope.variables), depth);
    if (type.kind === 'native') return text;
    const low = random.below(type.width);
    return random.weighted([
      [4, () => `${text}.${random.pick(['to_int', 'to_int64'])}()`],
      [2, () => bitsOf(text, type)],
      [
        1,
        () => `${text}.range(${random.between(low, Math.min(type.width - 1, low + 31))}, ${low}).to_uint()`,
      ],
      [1, () => `(bool)${text}[${this.index(scope, type.width, depth)}]`],
    ]);
  }

  /** Of some native integer type, and safe as the operand of a cast. */
  integer(scope: Scope, depth: number): string {
    const { random } = this;
    if (depth <= 0 || random.chance(5)) return this.leaf(scope, depth);
    const next = (): string => this.integer(scope, depth - 1);
    const second = (): string => (random.chance(3) ? this.constant() : next());
    const shift = (): string => random.pick(['<<', '>>', '>>']);
    const division = (): string => random.pick(['/', '%']);
    const small = (): string => `(${random.pick(['int8_t', 'uint8_t', 'int16_t'])})${next()}`;
    // Only some bits are looked at, which is where narrowing has work to do.
    const field = (): string => {
      const word = `(${nativeType(random).name})(${next()} ${random.pick(['+', '-', '^', '|'])} ${second()})`;
      return `((${word} >> ${random.between(1, 31)}) & ${2 ** random.between(1, 8) - 1})`;
    };
    const arrays = scope.variables.filter(({ lengths }) => lengths.length > 0);
    const padded = (): string => {
      const { test, place } = this.guarded(scope, random.pick(arrays));
      return `(${test} ? ${bitsOf(place.text, place.type)} : ${this.constant()})`;
    };
    const checkedDivision = (): string => {
      const divisor = this.integer(scope, 0);
      return `(${divisor} > 0 ? ${next()} ${division()} ${divisor} : ${this.constant()})`;
    };
    return random.weighted([
      [14, () => `(${next()} ${random.pick(['+', '+', '-', '^', '&', '|'])} ${second()})`],
      [3, () => `(${small()} * ${second()})`],
      [1, () => `(${next()} * ${second()})`],
      [3, () => `(${next()} ${shift()} ${random.between(1, random.pick([4, 31]))})`],
      [1, () => `(${next()} ${shift()} (${next()} & ${random.pick([3, 15, 31])}))`],
      [1, () => `(${next()} ${division()} ${random.pick([2, 3, 7, 8, 10, 255, -4, -5])})`],
      [1, () => `(${small()} ${division()} (${small()} | 1))`],
      [1, checkedDivision],
      [2, field],
      [arrays.length > 0 && 3, padded],
      [3, () => `(${nativeType(random).name})${next()}`],
      [2, () => `(${this.condition(scope, depth - 1)} ? ${next()} : ${second()})`],
      [1, () => this.condition(scope, depth - 1)],
      [1, () => `(${random.pick(['-', '~'])}${next()})`],
      [this.hasFloats && 1, () => `(int)(${small()} * 0.37f)`],
      [
        scope.reals.length > 0 && 2,
        () => `(${this.real(scope, 1)} ${random.pick(comparisons)} ${this.real(scope, 0)})`,
      ],
    ]);
  }

  /** Its operands are often constant in some copies of a statement and not in others. */
  real(scope: Scope, depth: number): string {
    const { random } = this;
    const next = (): string => this.real(scope, depth - 1);
    return random.weighted([
      [scope.reals.length > 0 && 4, () => random.pick(scope.reals)],
      [
        2,
        () =>
          random.pick(['0.0f', '1.0f', '(-1.0f)', '2.0f', '0.25f', '0.37f', '(-1.7f)', '1e30f', '1e-39f']),
      ],
      [2, () => `(float)(int16_t)${this.integer(scope, 0)}`],
      [depth > 0 && 16, () => `(${next()} ${random.pick(['+', '+', '-', '*', '*', '*', '/'])} ${next()})`],
      [depth > 0 && 2, () => `${random.pick(['-', '__builtin_fabsf'])}(${next()})`],
      [depth > 0 && 2, () => `(${this.condition(scope, 0)} ? ${next()} : ${next()})`],
    ]);
  }

  condition(scope: Scope, depth: number): string {
    const { random } = this;
    const next = (): string => this.integer(scope, depth);
    const inner = (): string => this.condition(scope, depth - 1);
    const onCounter = (): string => {
      const { name, low, high } = random.pick(scope.counters);
      return `(${name} ${random.pick(comparisons)} ${random.pick([low, high, random.between(low, high)])})`;
    };
    return random.weighted([
      [3, () => `(${next()} ${random.pick(comparisons)} ${random.chance(2) ? this.constant() : next()})`],
      [3, () => `((${next()} & ${random.pick([1, 2, 3, 4])}) ${random.pick(['==', '!='])} 0)`],
      [scope.counters.length > 0 && 3, onCounter],
      [depth > 0 && 2, () => `(${inner()} ${random.pick(['&&', '||'])} ${inner()})`],
    ]);
  }

  /** Something to assign to a scalar. One of arbitrary precision gets arithmetic of its own kind. */
  value(scope: Scope, type: Type, depth: number): string {
    const { random } = this;
    const precise = scope.variables.filter(
      (each) => each.type.kind === 'integer' || each.type.kind === 'fixed',
    );
    if (type.kind === 'native' || precise.length === 0 || random.chance(4)) return this.integer(scope, depth);
    const operand = (): string => this.place(scope, random.pick(precise), depth - 1).text;
    const combined = (left: string): string =>
      random.weighted([
        [5, () => `(${left} ${random.pick(['+', '-', '*'])} ${operand()})`],
        [2, () => `(${left} ${random.pick(['+', '-', '*'])} (int8_t)${this.integer(scope, depth - 1)})`],
        [1, () => `(${left} ${random.pick(['<<', '>>'])} ${random.below(6)})`],
      ]);
    return combined(random.chance(2) ? operand() : combined(operand()));
  }
}
