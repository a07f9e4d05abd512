// A burst is asked for before its loop, and so needs the loop's trip count and first address out there.

import { fixedTripCount, progressionOf } from '../../analysis/induction.js';
import type { LinearAnalysis } from '../../analysis/linear.js';
import { isPowerOfTwo, magnitude, trailingZeros } from '../../ir/bits.js';
import type { Builder } from '../../ir/builder.js';
import { conjuncts } from '../../ir/conditions.js';
import { isPlain, type Loop, type Op } from '../../ir/ir.js';
import { isWithin } from '../../ir/walk.js';

/** Gives the new value of an old one as it is in a loop's first iteration. */
export type FirstValue = (op: Op) => Op;

/** Builds the number of iterations after the first. */
export type TripBuilder = (build: Builder, first: FirstValue) => Op;

/** Whether the value's first iteration can be computed before the loop. */
export function isKnownBefore(value: Op, loop: Loop): boolean {
  const cone = new Set([value]);
  for (const op of cone) {
    if (!isWithin(op.scope, loop.inner)) continue;
    if (op.opcode === 'phi') cone.add(op.initial);
    else if (isPlain(op)) op.args.forEach((arg) => cone.add(arg));
    else return false;
  }
  return true;
}

export function repeatsOf(loop: Loop, linear: LinearAnalysis): TripBuilder | undefined {
  const fixed = fixedTripCount(loop.info);
  if (fixed !== undefined) return (build) => build.constant(64, BigInt(fixed - 1));
  const [literal, ...others] = conjuncts(loop.repeat);
  if (others.length > 0 || !isKnownBefore(loop.repeat, loop)) return undefined;
  const { op, holds } = literal;
  if (op.opcode !== 'eq' && op.opcode !== 'ult' && op.opcode !== 'slt') return undefined;
  const [left, right] = op.args.map((side) => progressionOf(side, loop, linear));
  if (!left || !right || (left.step !== 0n && right.step !== 0n)) return undefined;
  const closing = left.step - right.step;
  if (op.opcode === 'eq') {
    const [from, to] = closing > 0n ? op.args : op.args.toReversed();
    return holds || magnitude(closing) !== 1n
      ? undefined
      : (build, first) => build.sub(first(to), first(from));
  }
  // The loop goes on while `low < high`, or with the negated test while `low <= high`.
  const [[low, high], speed] = holds ? [op.args, closing] : [op.args.toReversed(), -closing];
  if (speed <= 0n || !isPowerOfTwo(speed)) return undefined;
  // A counter that steps over the end of its type would run on. C forbids that only where it is signed.
  if (speed > 1n && op.opcode === 'ult' && loop.info.tripCount.max === undefined) return undefined;
  return (build, first) => {
    const width = low.width + 1;
    const gap = build.resize(build.sub(first(high), first(low)), width);
    const steps = build.shift(
      'lshr',
      build.add(gap, build.constant(width, speed - (holds ? 1n : 0n))),
      trailingZeros(speed),
    );
    return build.select(first(loop.repeat), steps, build.constant(width, 0n));
  };
}
