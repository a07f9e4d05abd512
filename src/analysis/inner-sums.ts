// Pairs additions that one carry chain can do together, with three inputs.

import type { Func, Op } from '../ir/ir.js';
import { forEachOp, useCounts } from '../ir/walk.js';
import { type Arrivals, isSum, resizedOperand, unresized } from './arrivals.js';

export interface InnerSum {
  /** The argument of the outer addition that it is. */
  at: number;
  width: number;
}

/** By the addition that takes each in. The last addition of a tree chooses first. */
export function findInnerSums(func: Func, arrivals: Arrivals): Map<Op, InnerSum> {
  const uses = useCounts(func);
  const isPrivate = (value: Op | undefined): boolean =>
    !value || (uses.get(value) === 1 && isPrivate(resizedOperand(value)));
  const sums: Op[] = [];
  forEachOp(func.scope, (op) => isSum(arrivals.note(op)) && sums.push(op));
  const pairs = new Map<Op, InnerSum>();
  const taken = new Set<Op>();
  for (const op of sums.reverse()) {
    if (taken.has(op)) continue;
    const times = op.args.map((arg, at) => (isPrivate(arg) ? arrivals.withInnerSum(op, at) : Infinity));
    const at = Number(times[1] <= times[0]);
    if (times[at] >= Math.max(...op.args.map((arg) => arrivals.of(arg, op.scope)))) continue;
    const inner = unresized(op.args[at]);
    taken.add(inner);
    pairs.set(op, { at, width: inner.width });
  }
  return pairs;
}
