// The words of a memory that the accesses in a loop can reach, through inner loops and calls, and whether
// what one iteration writes is out of the reach of all later ones.

import { isMemoryAccess, type Loop, type MemoryAccess, type Op, type Scope } from '../ir/ir.js';
import type { Range } from '../ir/range.js';
import { isWithin } from '../ir/walk.js';
import { combine, constantForm, type Linear, LinearAnalysis, rangeOfForm, termForm } from './linear.js';
import { RunFinder } from './runs.js';

/** The words at `base` plus any number in the range. */
export interface Reach extends Range {
  access: MemoryAccess;
  base: Linear;
  /** The loops and calls that lead to the access, outermost first, and then the access. */
  path: Op[];
}

/** Moves the terms that change into the range. */
function without(reach: Reach, changes: (term: Op) => boolean): Reach {
  const terms = [...reach.base.terms];
  const { low, high } = rangeOfForm({
    constant: 0n,
    terms: new Map(terms.filter(([term]) => changes(term))),
  });
  const base = { ...reach.base, terms: new Map(terms.filter(([term]) => !changes(term))) };
  return { ...reach, base, low: reach.low + low, high: reach.high + high };
}

export class ReachFinder {
  private readonly linear = new LinearAnalysis();
  private readonly runs: RunFinder;

  /** Indices are compared modulo 2^bits. */
  constructor(
    private readonly bits: number,
    private readonly isWanted: (access: MemoryAccess) => boolean,
  ) {
    this.runs = new RunFinder(this.linear, bits, () => undefined);
  }

  /** In program order. */
  ofScope({ body }: Scope): Reach[] {
    return body.flatMap((op) => this.of(op).map((reach) => ({ ...reach, path: [op, ...reach.path] })));
  }

  private of(op: Op): Reach[] {
    if (op.opcode === 'loop') return this.ofScope(op.inner).map((reach) => this.overLoop(reach, op));
    if (op.opcode === 'call') {
      const { scope, parameters } = op.callee;
      return this.ofScope(scope).map((reach) => this.inCaller(reach, parameters, op.args));
    }
    if (!isMemoryAccess(op) || !this.isWanted(op)) return [];
    const [index] = op.args;
    const base =
      index.width < this.bits ? this.linear.exactly(index, false) : this.linear.formOf(index, this.bits);
    const low = 0n;
    return [
      {
        access: op,
        path: [],
        base: base ?? constantForm(0n),
        low,
        high: base ? low : 1n << BigInt(index.width),
      },
    ];
  }

  private steps(reach: Reach, loop: Loop): (Reach & { step: bigint }) | undefined {
    const counters: Op[] = loop.phis;
    const even = without(reach, (term) => isWithin(term.scope, loop.inner) && !counters.includes(term));
    const progression = this.runs.progression(even.base, loop);
    return progression && { ...even, base: progression.start, step: progression.step };
  }

  private overLoop(reach: Reach, loop: Loop): Reach {
    const [first, { max }] = [this.steps(reach, loop), loop.info.tripCount];
    if (!first || max === undefined) return without(reach, (term) => isWithin(term.scope, loop.inner));
    const moved = first.step * BigInt(max - 1);
    return moved < 0n ? { ...first, low: first.low + moved } : { ...first, high: first.high + moved };
  }

  private inCaller(reach: Reach, parameters: Op[], args: Op[]): Reach {
    const given = new Map<Op, Linear | undefined>();
    for (const term of reach.base.terms.keys())
      if (parameters.includes(term))
        given.set(term, this.linear.inPlaceOf(term, args[parameters.indexOf(term)], this.bits));
    const known = without(reach, (term) => !given.get(term));
    let base = constantForm(known.base.constant);
    for (const [term, scale] of known.base.terms)
      base = combine(base, given.get(term) ?? termForm(term), scale);
    return { ...known, base };
  }

  /** Whether no later iteration of the loop reaches with `later` a word of `earlier`. Both are of its body. */
  staysClear(later: Reach, earlier: Reach, loop: Loop): boolean {
    const [a, b] = [later, earlier].map((reach) => this.steps(reach, loop));
    const ahead = a && b && a.step === b.step ? this.runs.distance(a.base, b.base) : undefined;
    if (!a || !b || ahead === undefined) return false;
    // How far the one lies above the other, in successive iterations. It must not be far enough to wrap.
    const [low, high] = [ahead + a.step + a.low - b.high, ahead + a.step + a.high - b.low];
    const farthest = 1n << BigInt(this.bits - 1);
    return low > -farthest && high < farthest && ((low > 0n && a.step >= 0n) || (high < 0n && a.step <= 0n));
  }
}
