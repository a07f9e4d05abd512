// Gives loops plain counters. A pointer that steps through an array becomes an index into it, a counter
// with an uneven step becomes a multiple of a unit one, and a fixed trip count becomes a test of the
// counter itself, which then need not wait for the increment.

import { fixedTripCount, stepOf } from '../analysis/induction.js';
import { LinearAnalysis } from '../analysis/linear.js';
import { pathsOf } from '../analysis/pointers.js';
import { bitLength, magnitude, powerOfTwo } from '../ir/bits.js';
import { isZero, type Loop, type Op, type Phi } from '../ir/ir.js';
import { tighten } from '../ir/range.js';
import { POINTER_WIDTH } from '../ir/storage.js';
import { calleesFirst, forEachOp, loopsOf } from '../ir/walk.js';
import type { PassContext } from './context.js';
import { Simplifier, simplifyFunction } from './simplify.js';

/** The bytes by which a pointer phi moves each iteration, also when an inner loop moves it. */
function pointerStep(phi: Phi): bigint | undefined {
  const paths = phi.width === POINTER_WIDTH && phi.next.opcode === 'offset' ? pathsOf(phi.next) : [];
  return paths.length === 1 && paths[0].root === phi && paths[0].terms.length === 0
    ? paths[0].constant
    : undefined;
}

class CounterNormalizer extends Simplifier {
  private readonly linear = new LinearAnalysis();

  protected override rewriteLoop(old: Loop): void {
    const { build } = this;
    const guard = this.guard(old);
    if (isZero(guard)) return super.rewriteLoop(old);
    const { max } = old.info.tripCount;
    const trips = fixedTripCount(old.info);
    const steps = old.phis.map((phi) => stepOf(phi, this.linear));
    const loop = build.beginLoop(old.info, guard);
    const phis = old.phis.map((phi) => this.copyPhi(loop, phi));

    const isReplaced = (phi: Phi, at: number): boolean =>
      pointerStep(phi) !== undefined ||
      (magnitude(steps[at] ?? 0n) > 1n && max !== undefined && phi.initial.opcode === 'constant');
    const isUnit = (phi: Phi, at: number): boolean =>
      magnitude(steps[at] ?? 0n) === 1n &&
      phi.initial.opcode === 'constant' &&
      BigInt(trips ?? 0) <= powerOfTwo(phi.width);
    const unit = old.phis.findIndex((phi, at) => isUnit(phi, at) && !isReplaced(phi, at));
    const width = max === undefined ? 32 : bitLength(BigInt(max)) + 1;
    const counter = build.phi(loop, build.constant(width, 0n), old.phis.find(isReplaced)?.name ?? 'count');
    counter.next = build.add(counter, build.constant(width, 1n));
    if (max !== undefined) tighten(counter, { low: 0n, high: BigInt(max - 1) });

    const after = (at: number, count: Op): Op => {
      const { initial } = phis[at];
      const bytes = pointerStep(old.phis[at]);
      if (bytes === undefined)
        return build.add(build.scale(build.resize(count, initial.width), steps[at] ?? 0n), initial);
      // Steps by bytes must stay such, since they may leave the first member of a struct.
      const { next } = old.phis[at];
      const scale = next.opcode === 'offset' && next.scale === 1n ? 1n : bytes;
      const index = build.resize(count, POINTER_WIDTH);
      return build.advance(initial, scale === bytes ? index : build.scale(index, bytes), scale);
    };
    old.phis.forEach((phi, at) => isReplaced(phi, at) && (phi.image = after(at, counter)));
    this.within(build.bit(true), () => this.copyBody(old.inner.body));
    old.phis.forEach((phi, at) => (phis[at].next = this.value(phi.next)));

    let repeat = this.value(old.repeat);
    if (trips !== undefined) {
      const [tested, step] = unit < 0 ? [counter, 1n] : [phis[unit], steps[unit] ?? 0n];
      repeat = build.not(build.equals(tested, tested.initial.low + step * BigInt(trips - 1)));
    }
    build.endLoop(loop, repeat);
    const count = (): Op =>
      trips === undefined
        ? build.finalValue(loop, counter)
        : build.select(guard, build.constant(width, BigInt(trips)), counter.initial);
    this.outcomes.set(old, (at) => {
      const isKnown = isReplaced(old.phis[at], at) || (trips !== undefined && steps[at] !== undefined);
      return isKnown ? after(at, count()) : build.finalValue(loop, phis[at]);
    });
  }
}

export function normalizeCounters({ program }: PassContext): boolean {
  for (const func of calleesFirst(program.top).filter(({ scope }) => loopsOf(scope).length > 0)) {
    // A pointer that an inner loop moves is seen to step evenly only once that loop is done.
    for (let again = true; again;) {
      new CounterNormalizer(program).run(func);
      simplifyFunction(program, func);
      again = false;
      forEachOp(
        func.scope,
        (op) => (again ||= op.opcode === 'loop' && op.phis.some((phi) => pointerStep(phi) !== undefined)),
      );
    }
  }
  return true;
}
