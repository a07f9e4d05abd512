// The types and variables of a generated program, and what is in reach at one place in it.

import type { Random } from '../../../test/random.js';

export interface Type {
  name: string;
  kind: 'native' | 'integer' | 'fixed' | 'record';
  width: number;
}

export interface Variable {
  /** Any expression that names it: `v3`, `(*p1)`. */
  name: string;
  type: Type;
  /** Empty for a scalar. */
  lengths: number[];
  isWritable: boolean;
}

/** A variable that nothing assigns to here, and whose bounds are known. */
export interface Counter {
  name: string;
  low: number;
  high: number;
}

export interface Stream {
  name: string;
  type: Type;
  direction: 'in' | 'out';
  /** The most words that a call can move. */
  most: number;
}

export interface Callee {
  name: string;
  /** Those that are arrays or writable are passed by address. */
  parameters: Variable[];
  /** As `Scope.repeats`, for its busiest statement. */
  work: number;
}

export interface Scope {
  variables: Variable[];
  /** Floating-point scalars, which only `Expressions.real` reads. */
  reals: string[];
  counters: Counter[];
  streams: Stream[];
  callees: Callee[];
  /** The most times that a statement here runs in one call of its function. */
  repeats: number;
  /** How many more blocks may be nested. */
  room: number;
  /** The statements that may leave this place. */
  exits: string[];
}

/** The most times that any statement runs in a call. */
export const MOST_REPEATS = 150;

/** The writable arrays of one dimension. */
export function rowsOf({ variables }: Scope): Variable[] {
  return variables.filter(
    ({ lengths, isWritable, type }) => lengths.length === 1 && isWritable && type.kind !== 'record',
  );
}

const natives: Type[] = [8, 8, 16, 32, 32, 64]
  .flatMap((width) => ['int', 'uint'].map((stem) => ({ name: `${stem}${width}_t`, width })))
  .map((type) => ({ ...type, kind: 'native' }));

export const record: Type = { name: 'item', kind: 'record', width: 0 };
export const recordDefinition = 'typedef struct { int8_t a; uint16_t b; int32_t c[2]; } item;';
export const RECORD_BYTES = 12;
export const realBitsDefinition =
  'static uint32_t real_bits(float real) { uint32_t bits; __builtin_memcpy(&bits, &real, 4); return real != real ? 1 : bits; }';
export const members: [string, Type][] = [
  ['.a', natives[0]],
  ['.b', natives[5]],
  ['.c[0]', natives[6]],
  ['.c[1]', natives[6]],
];

export function nativeType(random: Random): Type {
  return random.pick(natives);
}

const roundings = ['TRN', 'TRN_ZERO', 'RND', 'RND_ZERO', 'RND_MIN_INF', 'RND_INF', 'RND_CONV'];

export function arbitraryType(random: Random): Type {
  const width = random.pick([random.between(1, 12), random.between(1, 24), random.between(1, 80)]);
  const sign = random.pick(['', 'u']);
  if (!random.chance(3)) return { name: `ap_${sign}int<${width}>`, kind: 'integer', width };
  const overflow = random.pick(['WRAP', 'WRAP', 'SAT', 'SAT_ZERO', 'SAT_SYM']);
  const format = `${width}, ${random.between(width >> 1, width + 1)}, AP_${random.pick(roundings)}, AP_${overflow}`;
  return { name: `ap_${sign}fixed<${format}>`, kind: 'fixed', width };
}

export function declaration({ name, type, lengths }: Variable): string {
  return `${type.name} ${name}${lengths.map((length) => `[${length}]`).join('')}`;
}

/** One line that does `action` to each scalar of a variable. */
export function forEachScalar(
  { name, type, lengths }: Variable,
  action: (scalar: string, type: Type) => string,
): string {
  const loops = lengths.map((length, at) => `for (int k${at} = 0; k${at} < ${length}; k${at}++) `);
  const element = name + lengths.map((_, at) => `[k${at}]`).join('');
  if (type.kind !== 'record') return loops.join('') + action(element, type);
  return `${loops.join('')}{ ${members.map(([member, own]) => action(element + member, own)).join(' ')} }`;
}

/** The bits of a scalar as a native integer. */
export function bitsOf(scalar: string, { kind, width }: Type): string {
  if (kind === 'native') return scalar;
  const low = `${scalar}.range(${Math.min(width, 64) - 1}, 0).to_uint64()`;
  return width > 64 ? `(${low} ^ ${scalar}.range(${width - 1}, 64).to_uint64())` : low;
}
