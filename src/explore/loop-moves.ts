// The moves that pipeline, unroll and inline, each judged by the cycles that its loop or function takes now.

import { numberOption } from '../transform/context.js';
import { aloneAndTogether, type Move, type Origin } from './move.js';
import { directiveFor, directiveOn } from './plan.js';
import { locationOf, type Part } from './point.js';

/** The cycles that are allowed for filling a pipeline that does not exist yet. */
const USUAL_DEPTH = 4;
/** Code that runs in sequence shares its units, so copying it adds less than it does in a pipeline. */
const SEQUENTIAL_GROWTH = 0.5;
const MOST_COPIES = 256;
/** Copies of a loop still run in turn, and gain only from the constants that they are given. */
const MOST_COPIES_OF_LOOPS = 8;

const isLoop = ({ label }: Part): boolean => label !== undefined;
const iterationsOf = ({ runs, trips }: Part): number => runs * trips;

/** More copies of its body would only queue for a stream, or for an array that cannot be split. */
const isAtFloor = (origin: Origin, part: Part): boolean => origin.floorOf(part) > 0.95 * part.cycles;

/** The depth of the loops inside. */
function heightOf(origin: Origin, part: Part): number {
  const loops = origin.partsIn(part).filter((each) => isLoop(each) && each.inner.length < part.inner.length);
  const deepest = loops.sort((a, b) => b.inner.length - a.inner.length).at(0);
  return deepest ? heightOf(origin, deepest) + 1 : 0;
}

/** Pipelines a loop or function, in place of whatever the search had done inside it. */
function pipeline(origin: Origin, part: Part, interval: number): Move | undefined {
  const { flat } = part;
  if (part.pipeline || !part.allows.pipeline || !flat) return undefined;
  // An interval that the memories impose anyway would only repeat the point at 1.
  const imposed = Math.max(0, ...Object.values(part.traffic)) / iterationsOf(part);
  if (interval > 1 && (flat.copies < 2 * interval || interval <= imposed)) return undefined;
  const isTop = part === origin.top;
  const filling = (isLoop(part) ? Math.sqrt(part.runs) : part.runs) * (USUAL_DEPTH + Math.log2(flat.copies));
  // Unrolling brings repeated reads together, so the floor is not a firm one.
  const floor = origin.floorOf(part) * (flat.copies > 1 ? 0.8 : 1);
  const cycles = Math.max(iterationsOf(part) * interval, floor) + (isTop ? 0 : filling);
  const perIteration = Math.max(interval, floor / iterationsOf(part));
  return origin.move(part, `pipeline at ${interval}`, {
    add: [directiveFor(part, 'pipeline', interval > 1 ? { II: interval } : {})],

    cycles,
    growth: Math.max(1, flat.operations / Math.max(1, part.operations) / perIteration),
    operations: flat.operations - part.operations,
  });
}

/** Near `wanted`, and if possible a divisor of the count, since the copies then need no exit test. */
function evenFactor(count: number, wanted: number): number {
  for (let factor = wanted; factor < 2 * wanted; factor++) if (count % factor === 0) return factor;
  return wanted;
}

/** Multiplies the copies of an innermost loop's body by about `times`. */
function unroll(origin: Origin, part: Part, times: number): Move | undefined {
  if (!isLoop(part) || !part.allows.unroll || heightOf(origin, part) > 0) return undefined;
  const now = numberOption(directiveOn(origin.plan, part, 'unroll'), 'factor') ?? 1;
  const more = evenFactor(part.trips, times);
  if (more >= part.trips || now * more > MOST_COPIES || isAtFloor(origin, part)) return undefined;
  const { limit, interval = 1, target = 1 } = part.pipeline ?? {};
  // A recurrence grows with the body, and a shortage of ports must be mended first.
  const hope = part.pipeline ? (limit ? 0.15 : 0.9) : 0.4;
  const best = Math.max(part.cycles / more, origin.floorOf(part));
  const cycles = part.cycles - hope * Math.max(0, part.cycles - best);
  return origin.move(part, `unroll by ${now * more}`, {
    add: [directiveFor(part, 'unroll', { factor: now * more })],
    cycles,
    growth: interval > target ? more / 2 : part.cycles / cycles,
    operations: part.operations * (more - 1),
  });
}

function unrollCompletely(origin: Origin, part: Part): Move | undefined {
  const isKept = part.pipeline && !part.allows.pipeline;
  if (!part.allows.unroll || !part.isBounded || isKept || part.trips > MOST_COPIES) return undefined;
  const isInnermost = heightOf(origin, part) === 0;
  if (isAtFloor(origin, part) || (!isInnermost && part.trips > MOST_COPIES_OF_LOOPS)) return undefined;
  const best = Math.max(origin.floorOf(part), part.runs * USUAL_DEPTH, part.cycles / part.trips);
  return origin.move(part, 'unroll', {
    add: [directiveFor(part, 'unroll')],

    cycles: part.cycles - (isInnermost ? 0.5 : 0.05) * (part.cycles - best),
    growth: 1 + SEQUENTIAL_GROWTH * (part.trips - 1),
    operations: part.operations * (part.trips - 1),
  });
}

/** A caller's loop can then be flattened with the function's, and need not wait for each call to end. */
function inline(origin: Origin, part: Part): Move | undefined {
  if (!part.allows.inline || directiveOn(origin.plan, part, 'pipeline')) return undefined;
  const depth = Math.max(1, ...origin.partsIn(part).map((each) => each.pipeline?.depth ?? 1));
  const saving = Math.min(part.cycles / 2, (part.runs - 1) * depth + 1);
  return origin.move(part, 'inline', {
    add: [directiveFor(part, 'inline')],
    cycles: part.cycles - saving,
    growth: 1.1,
  });
}

export function loopMoves(origin: Origin): Move[] {
  const { parts } = origin;
  const each = (some: Part[], make: (part: Part) => Move | undefined): Move[] =>
    some.flatMap((part) => make(part) ?? []).filter(({ saving }) => saving > 0);
  const heights = new Map(parts.map((part) => [part, heightOf(origin, part)]));
  const loops = parts.filter(isLoop);
  const pipelines = [...new Set(loops.map((part) => heights.get(part)))].flatMap((height) => {
    const level = loops.filter((part) => heights.get(part) === height);
    return [1, 4, 16].flatMap((interval) =>
      aloneAndTogether(
        `pipeline level ${height} at ${interval}`,
        each(level, (part) => pipeline(origin, part, interval)),
      ),
    );
  });
  // Only the top's interval shows. Another function is pipelined with the loop that calls it.
  const whole = [1, 4, 16].flatMap((interval) => pipeline(origin, origin.top, interval) ?? []);
  const functions = parts.filter((part) => !isLoop(part) && locationOf(part) !== locationOf(origin.top));
  return [
    ...pipelines,
    ...whole,
    ...[2, 4, 8].flatMap((times) =>
      aloneAndTogether(
        `unroll all ${times} times`,
        each(loops, (part) => unroll(origin, part, times)),
      ),
    ),
    ...each(loops, (part) => unrollCompletely(origin, part)),
    ...aloneAndTogether(
      'inline all',
      each(functions, (part) => inline(origin, part)),
    ),
  ];
}
