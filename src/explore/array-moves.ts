// The moves that partition arrays, where the scheduler has blamed one for a missed interval.

import type { Directive, Options } from '../directives/directive.js';
import { aloneAndTogether, type Move, type Origin, together } from './move.js';
import { MOST_BANKS } from './open-arrays.js';
import type { OpenArray, Part, Plan } from './point.js';

/** An array of up to this many words is worth trying as registers. */
const MOST_REGISTERS = 64;

const wordsOf = ({ lengths }: OpenArray): number => lengths.reduce((words, length) => words * length, 1);

export function partitionsOf(plan: Plan, array: OpenArray): Directive[] {
  return plan.filter(
    (each) =>
      each.kind === 'array_partition' && each.function === array.function && each.subject === array.subject,
  );
}

/** Splits one dimension, counted from 1. */
function partition(array: OpenArray, dim: number, type: string, factor: number): Directive {
  const options: Options =
    factor >= array.lengths[dim - 1] ? { type: 'complete', dim } : { type, factor, dim };
  return { kind: 'array_partition', function: array.function, subject: array.subject, options };
}

function cyclically(array: OpenArray, factors: number[]): Directive[] {
  return factors.flatMap((factor, at) => (factor > 1 ? partition(array, at + 1, 'cyclic', factor) : []));
}

/** The interval that the pipeline could reach if only its fixed memories held it back. */
function reachableInterval(origin: Origin, part: Part): number {
  return Math.max(
    part.pipeline?.target ?? 1,
    Math.ceil(origin.floorOf(part) / (part.runs * part.trips) - 1e-6),
  );
}

/** `hope` is the share of the way to `interval` that the move is expected to go. */
function towards(
  origin: Origin,
  part: Part,
  verb: string,
  interval: number,
  hope: number,
  change: Partial<Move>,
): Move {
  const now = part.pipeline?.interval ?? 1;
  const expected = now - hope * Math.max(0, now - interval);
  const cycles = Math.max(1, part.cycles - part.runs * part.trips * (now - expected));
  return origin.move(part, verb, { ...change, cycles, growth: now / expected });
}

/** Gives every array of the pipeline the banks that it needs for `slack` times the target interval. */
function feed(origin: Origin, part: Part, slack: number): Move | undefined {
  const splits = origin.arraysOf(part).flatMap((array) => {
    const factors = array.needs.find((need) => need.slack >= slack)?.factors;
    const add = cyclically(array, factors ?? []);
    return add.length > 0 ? { add, drop: partitionsOf(origin.plan, array) } : [];
  });
  const interval = Math.max(slack * (part.pipeline?.target ?? 1), reachableInterval(origin, part));
  if (splits.length === 0 || interval >= (part.pipeline?.interval ?? 1)) return undefined;
  return towards(
    origin,
    part,
    `feed at ${slack}`,
    interval,
    part.pipeline?.limit?.cause === 'ports' ? 1 : 0.3,
    {
      add: splits.flatMap(({ add }) => add),
      drop: splits.flatMap(({ drop }) => drop),
    },
  );
}

/** The scheduler's own suggestion, and the same number of banks in the other ways. */
function followSuggestion(origin: Origin, part: Part): Move[] {
  const limit = part.pipeline?.limit;
  if (limit?.cause !== 'ports') return [];
  const blamed = origin.arraysOf(part).filter(({ variable }) => variable.endsWith(`/${limit.name}`));
  const factor = Math.min(Number(limit.suggestion.factor ?? Infinity), MOST_BANKS);
  return blamed.flatMap((array) =>
    array.lengths.flatMap((length, at) =>
      (factor >= length ? ['cyclic'] : ['cyclic', 'block']).map((type) => {
        const hope = type === 'cyclic' && at + 1 === limit.suggestion.dim ? 0.7 : 0.55;
        const verb = `split ${array.subject} ${type} in ${at + 1}`;
        const add = [partition(array, at + 1, type, factor)];
        return towards(origin, part, verb, reachableInterval(origin, part), hope, { add });
      }),
    ),
  );
}

/** Registers have no ports to wait for and are read at once, which also shortens a recurrence through them. */
function intoRegisters(origin: Origin): Move[] {
  const moves = origin.arrays.flatMap((array) => {
    if (wordsOf(array) > MOST_REGISTERS) return [];
    const users = origin.parts.filter(({ traffic }) => array.variable in traffic);
    const stalled = users.filter(({ pipeline }) => pipeline?.limit).map(({ cycles }) => cycles / 3);
    const saving = Math.max(0, ...stalled, (origin.top.traffic[array.variable] ?? 0) / 4);
    const [add, drop] = [cyclically(array, array.lengths), partitionsOf(origin.plan, array)];
    const logic = (8 * wordsOf(array)) / Math.max(100, origin.point.measurement.figures.lut);
    return { name: `registers for ${array.subject}`, add, drop, saving, logic, dsp: 0, operations: 0 };
  });
  const most = Math.max(0, ...moves.map(({ saving }) => saving));
  return moves.length > 1
    ? [{ ...together('registers for all', moves), saving: 1.3 * most }, ...moves]
    : moves;
}

export function arrayMoves(origin: Origin): Move[] {
  const starved = origin.parts.filter(({ pipeline }) => pipeline?.limit);
  const leastSlack = (part: Part): number =>
    2 ** Math.floor(Math.log2(reachableInterval(origin, part) / (part.pipeline?.target ?? 1)));
  return [
    ...[1, 2, 4].flatMap((times) =>
      aloneAndTogether(
        `feed all at ${times}`,
        starved.flatMap((part) => feed(origin, part, times * leastSlack(part)) ?? []),
      ),
    ),
    ...starved.flatMap((part) => followSuggestion(origin, part)),
    ...intoRegisters(origin),
  ];
}
