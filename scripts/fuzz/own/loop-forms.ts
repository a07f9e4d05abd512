// The heads of random loops, each with a counter whose bounds are known.

import type { Random } from '../../../test/random.js';
import type { Expressions } from './expressions.js';
import { type Counter, MOST_REPEATS, type Scope } from './scope.js';

export interface LoopForm {
  head: string;
  tail?: string;
  counter: Counter;
  trips: number;
  isBounded: boolean;
}

/** The variable runs over the end of its type, or over the place where its sign changes. */
function wrappingForm(random: Random, name: string, trips: number): LoopForm {
  const [width, step] = [random.pick([8, 8, 16, 32]), random.pick([1, 1, -1, 2, -3])];
  const type = `${random.pick(['u', 'u', ''])}int${width}_t`;
  const first = random.pick([0, 0, 2 ** (width - 1)]) - step * random.below(trips + 1);
  const [start, end] = [first, first + step * trips].map((value) => `(${type})${value >>> 0}u`);
  return {
    head: `for (${type} ${name} = ${start}; ${name} != ${end}; ${name} += ${step}) {`,
    counter: { name: `((int${width}_t)(${name} - ${start}) / ${step})`, low: 0, high: trips - 1 },
    trips,
    isBounded: true,
  };
}

export function loopForm(random: Random, expressions: Expressions, scope: Scope, name: string): LoopForm {
  const trips = random.between(random.pick([1, 2, 3]), Math.min(9, Math.floor(MOST_REPEATS / scope.repeats)));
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
  const below = random.between(1, trips);
  return random.weighted<LoopForm>([
    [2, () => wrappingForm(random, name, trips)],
    [1, () => ({ ...form, head: head(high + 1, `${name}-- > ${low}`, '') })],
    [
      type !== 'uint8_t' && 1,
      () => ({
        ...form,
        head: head(-below, `${name} < ${trips - below}`, `${name}++`),
        counter: { name, low: -below, high: trips - below - 1 },
      }),
    ],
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
