// Finds accesses that go through consecutive addresses, as a stream or a burst needs them to.

import { isEffect, isTrue, type Loop, type Op, type Scope } from '../ir/ir.js';
import { isWithin } from '../ir/walk.js';
import { fixedTripCount, progressionOfPhi } from './induction.js';
import { combine, constantForm, type Linear, type LinearAnalysis, reduced, termForm } from './linear.js';

/** Addresses from `start` on. The length is absent where it depends on a trip count that is not fixed. */
export interface Run {
  start: Linear;
  length?: bigint;
}

/** Why accesses are not one run. */
export type Break = 'conditional' | 'scattered' | 'ragged';

export class RunFinder {
  /** Addresses are compared modulo 2^bits. `runOf` gives undefined for an operation that plays no part. */
  constructor(
    private readonly linear: LinearAnalysis,
    private readonly bits: number,
    private readonly runOf: (op: Op) => Run | Break | undefined,
  ) {}

  /** `a - b`, if that is a constant. */
  distance(a: Linear, b: Linear): bigint | undefined {
    const { terms, constant } = reduced(combine(a, b, -1n), this.bits);
    return terms.size === 0 ? constant : undefined;
  }

  /** The form in the loop's first iteration, and what each iteration adds to it. */
  progression(form: Linear, loop: Loop): { start: Linear; step: bigint } | undefined {
    let [start, step] = [constantForm(form.constant), 0n];
    for (const [term, scale] of reduced(form, this.bits).terms) {
      const bits = Math.max(1, this.bits - Math.log2(Number(scale & -scale)));
      const part = !isWithin(term.scope, loop.inner)
        ? { start: termForm(term), step: 0n }
        : term.opcode === 'phi' && term.scope === loop.inner
          ? progressionOfPhi(term, bits, this.linear)
          : undefined;
      if (!part) return undefined;
      start = combine(start, part.start, scale);
      step += scale * part.step;
    }
    return { start, step: BigInt.asIntN(this.bits, step) };
  }

  /** Undefined if the scope has none of the accesses. */
  ofScope(scope: Scope): Run | Break | undefined {
    let whole: Run | undefined;
    for (const op of scope.body) {
      const run = op.opcode === 'loop' ? this.ofLoop(op) : this.runOf(op);
      if (run === undefined) continue;
      if (typeof run === 'string') return run;
      const isCertain = isEffect(op) && isTrue(op.guard);
      if (!isCertain && op.opcode !== 'loop') return 'conditional';
      const length = isCertain ? run.length : undefined;
      if (whole && whole.length === undefined) return 'ragged';
      if (whole && this.distance(run.start, whole.start) !== whole.length) return 'scattered';
      whole = {
        start: whole?.start ?? run.start,
        length: length === undefined ? undefined : (whole?.length ?? 0n) + length,
      };
    }
    return whole;
  }

  /** Of a loop that is entered. */
  ofLoop(loop: Loop): Run | Break | undefined {
    const each = this.ofScope(loop.inner);
    if (each === undefined || typeof each === 'string') return each;
    if (each.length === undefined) return 'ragged';
    const progression = this.progression(each.start, loop);
    if (progression?.step !== each.length) return 'scattered';
    const trips = fixedTripCount(loop.info);
    return {
      start: progression.start,
      length: trips === undefined ? undefined : each.length * BigInt(trips),
    };
  }
}
