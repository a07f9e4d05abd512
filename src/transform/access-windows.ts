// Reads accesses as indices into an object's arrays, to see which of them move together, as `a[i]` and
// `a[i + 1]` do. The answers guide choices between circuits that are all correct, so they may be guesses.

import { combine, constantForm, type Linear, LinearAnalysis } from '../analysis/linear.js';
import { exactTarget } from '../analysis/pointers.js';
import type { Op, Scope } from '../ir/ir.js';
import type { Leaf } from '../ir/layout.js';
import type { DataObject } from '../ir/storage.js';

/** An index is `lead` beyond the lowest of those that move with it, and the highest is `span` beyond. */
export interface Window {
  lead: number;
  span: number;
}

/** Equal for forms that differ only in their constant. */
export function signature({ terms }: Linear): string {
  return [...terms]
    .map(([term, scale]) => `${term.id}*${scale}`)
    .sort()
    .join();
}

/** The byte that a load or store starts at, where its object is plain to see. */
export function placeOf(op: Op, linear: LinearAnalysis): { object: DataObject; offset: Linear } | undefined {
  const target = op.opcode === 'load' || op.opcode === 'store' ? exactTarget(op.args[0]) : undefined;
  if (!target) return undefined;
  // An `int` index might wrap for all that analysis knows, but in its low bits that does not show.
  const offset = target.terms.reduce(
    (sum, { index, scale }) => combine(sum, linear.formOf(index, 32), scale),
    constantForm(target.constant),
  );
  return { object: target.object, offset };
}

/** The index in each dimension, if the offset looks like that of an element of the leaf. */
export function indicesIn({ dimensions, offset: start }: Leaf, offset: Linear): Linear[] | undefined {
  const terms = new Map(offset.terms);
  let rest = Number(offset.constant) - start;
  const indices = dimensions.map(({ stride }): Linear => {
    const own = [...terms].filter(([, scale]) => scale % BigInt(stride) === 0n);
    for (const [term] of own) terms.delete(term);
    // `[i][j - 1]` is nearer the truth than `[i - 1][j + n - 1]`.
    const constant = terms.size > 0 ? Math.round(rest / stride) : Math.floor(rest / stride);
    rest -= constant * stride;
    return {
      constant: BigInt(constant),
      terms: new Map(own.map(([term, scale]) => [term, scale / BigInt(stride)])),
    };
  });
  const isInside = indices.every(({ constant }, at) => Math.abs(Number(constant)) < dimensions[at].length);
  return rest === 0 && terms.size === 0 && isInside ? indices : undefined;
}

/** For each access, its window in each dimension, where other indices move with its own. */
function windowsIn(scope: Scope, object: DataObject, leaf: Leaf): Map<Op, (Window | undefined)[]> {
  const linear = new LinearAnalysis();
  const accesses = scope.body.flatMap((op) => {
    const place = placeOf(op, linear);
    const indices = place?.object === object ? indicesIn(leaf, place.offset) : undefined;
    return indices
      ? [
          {
            op,
            indices: indices.map((index, at) => ({
              key: `${at} ${signature(index)}`,
              constant: Number(index.constant),
            })),
          },
        ]
      : [];
  });
  const ends = new Map<string, [low: number, high: number]>();
  for (const { key, constant } of accesses.flatMap(({ indices }) => indices)) {
    const [low, high] = ends.get(key) ?? [constant, constant];
    ends.set(key, [Math.min(low, constant), Math.max(high, constant)]);
  }
  const windowOf = ({ key, constant }: { key: string; constant: number }): Window | undefined => {
    const [low, high] = ends.get(key) ?? [0, 0];
    return low < high ? { lead: constant - low, span: high - low } : undefined;
  };
  return new Map(accesses.map(({ op, indices }) => [op, indices.map(windowOf)]));
}

export class AccessWindows {
  private readonly known = new Map<Leaf, { scope: Scope; windows: Map<Op, (Window | undefined)[]> }>();

  of(op: Op, object: DataObject, leaf: Leaf, dimension: number): Window | undefined {
    let found = this.known.get(leaf);
    if (found?.scope !== op.scope)
      this.known.set(leaf, (found = { scope: op.scope, windows: windowsIn(op.scope, object, leaf) }));
    return found.windows.get(op)?.[dimension];
  }
}
