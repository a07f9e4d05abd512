// Values that change by a constant each iteration, and the trip counts that follow from them.

import type { Bounds } from '../design/design.js';
import { allOnes, floorDivide, greatest, magnitude, powerOfTwo, trailingZeros } from '../ir/bits.js';
import { conjuncts, type Literal } from '../ir/conditions.js';
import { evaluate } from '../ir/evaluate.js';
import { isPlain, type Loop, type Op, type Phi } from '../ir/ir.js';
import { type Range, rangeAs, span } from '../ir/range.js';
import {
  combine,
  constantForm,
  type Linear,
  type LinearAnalysis,
  rangeOfForm,
  reduced,
  shifted,
  termForm,
  withoutWrap,
} from './linear.js';

/** A value in iteration `n` is `start + step * n`. */
export interface Progression {
  start: Linear;
  step: bigint;
}

const MOST_SIMULATED_TRIPS = 4096;
const MOST_SIMULATED_OPS = 64;

export function stepOf(phi: Phi, linear: LinearAnalysis): bigint | undefined {
  const { terms, constant } = linear.formOf(phi.next);
  return terms.size === 1 && terms.get(phi) === 1n ? constant : undefined;
}

/** What a phi is, as a term of a form that is true modulo 2^bits. */
export function progressionOfPhi(phi: Phi, bits: number, linear: LinearAnalysis): Progression | undefined {
  const step = stepOf(phi, linear);
  if (step === undefined) return undefined;
  if (bits > phi.width && span(phi) + magnitude(step) >= powerOfTwo(phi.width)) return undefined;
  const start = linear.inPlaceOf(phi, phi.initial, bits);
  return start && { start, step };
}

/** True modulo 2^width. */
export function progressionOf(op: Op, loop: Loop, linear: LinearAnalysis): Progression | undefined {
  const form = linear.formOf(op);
  let [start, step] = [constantForm(form.constant), 0n];
  for (const [term, scale] of form.terms) {
    const inside = term.scope === loop.inner;
    const part = !inside
      ? { start: termForm(term), step: 0n }
      : term.opcode === 'phi'
        ? progressionOfPhi(term, op.width, linear)
        : undefined;
    if (!part) return undefined;
    start = combine(start, part.start, scale);
    step += scale * part.step;
  }
  return { start: reduced(start, op.width), step: BigInt.asIntN(op.width, step) };
}

/** The iterations before the one in which two progressions meet. */
function untilEqual(a: Progression, b: Progression, width: number): Range | undefined {
  const step = BigInt.asIntN(width, a.step - b.step);
  if (step === 0n) return undefined;
  const gap = combine(constantForm(0n), combine(b.start, a.start, -1n), step > 0n ? 1n : -1n);
  const size = magnitude(step);
  const distance = withoutWrap(reduced(gap, width), width, false);
  if (!distance) return size % 2n === 1n ? { low: 0n, high: allOnes(width) } : undefined;
  if ([distance.constant, ...distance.terms.values()].some((part) => part % size !== 0n)) return undefined;
  const { low, high } = rangeOfForm(distance);
  return high >> BigInt(trailingZeros(size)) >= powerOfTwo(width)
    ? undefined
    : { low: low / size, high: high / size };
}

/** The iterations for which an ordering of a counter and a fixed bound holds. It also bounds the counter. */
function whileOrdered(
  { op, holds }: Literal,
  sides: Progression[],
  linear: LinearAnalysis,
): Range | undefined {
  const signed = op.opcode === 'slt';
  const moving = sides[0].step !== 0n ? 0 : 1;
  const [counter, bound] = [op.args[moving], op.args[1 - moving]];
  const { start, step } = sides[moving];
  const direction = (moving === 0) === holds ? 1n : -1n;
  if (sides[1 - moving].step !== 0n || step * direction <= 0n) return undefined;
  // A falling counter is a rising one in a mirror.
  const mirrored = ({ low, high }: Range): Range =>
    direction > 0n ? { low, high } : { low: -high, high: -low };
  const whole = rangeAs({ low: 0n, high: allOnes(counter.width), width: counter.width }, signed);
  const [exactStart, exactBound] = [withoutWrap(start, counter.width, signed), linear.exactly(bound, signed)];
  const first = mirrored(exactStart ? rangeOfForm(exactStart) : whole);
  const slack = holds ? 0n : 1n;
  const limit = mirrored(rangeAs(bound, signed));
  const size = magnitude(step);
  const furthest = greatest(first.high, limit.high + slack - 1n + size);
  if (furthest > mirrored(whole).high) return undefined;

  const form = linear.formOf(counter);
  const [[term, scale]] = form.terms;
  if (form.terms.size === 1 && scale === 1n && term.width === counter.width) {
    const reach = mirrored({ low: first.low, high: furthest });
    linear.tighten(term, { low: reach.low - form.constant, high: reach.high - form.constant });
  }
  const gap =
    exactStart && exactBound
      ? mirrored(rangeOfForm(combine(exactBound, exactStart, -1n)))
      : { low: limit.low - first.high, high: limit.high - first.low };
  const steps = (distance: bigint): bigint => greatest(0n, floorDivide(distance + slack + size - 1n, size));
  return { low: steps(gap.low), high: steps(gap.high) };
}

/** Runs the few operations that decide a literal, where they depend on nothing but constants. */
function bySimulation({ op, holds }: Literal, loop: Loop): Range | undefined {
  const cone = new Set([op]);
  for (const member of cone) {
    if (member.opcode === 'constant') continue;
    if (member.scope !== loop.inner || cone.size > MOST_SIMULATED_OPS) return undefined;
    if (member.opcode === 'phi' && member.initial.opcode === 'constant') cone.add(member.next);
    else if (isPlain(member)) member.args.forEach((arg) => cone.add(arg));
    else return undefined;
  }
  const values = new Map<Op, bigint>();
  const get = (value: Op): bigint => (value.opcode === 'constant' ? value.value : (values.get(value) ?? 0n));
  const phis = loop.phis.filter((phi) => cone.has(phi));
  const body = [...cone].filter(isPlain).sort((a, b) => a.id - b.id);
  let carried = phis.map((phi) => get(phi.initial));
  for (let trips = 0n; trips < MOST_SIMULATED_TRIPS; trips++) {
    phis.forEach((phi, at) => values.set(phi, carried[at]));
    for (const each of body)
      values.set(each, evaluate(each.opcode, each.args, each.args.map(get), each.width, each.from));
    if ((get(op) === 1n) !== holds) return { low: trips, high: trips };
    carried = phis.map((phi) => get(phi.next));
  }
  return undefined;
}

/** How often the literal holds before it first fails. */
function repeatsOf(literal: Literal, loop: Loop, linear: LinearAnalysis): Range | undefined {
  const { op, holds } = literal;
  if (op.opcode === 'constant') return (op.value === 1n) === holds ? undefined : { low: 0n, high: 0n };
  if (op.opcode === 'eq' || op.opcode === 'ult' || op.opcode === 'slt') {
    const [a, b] = op.args.map((side) => progressionOf(side, loop, linear));
    if (a && b && op.opcode !== 'eq')
      return whileOrdered(literal, [a, b], linear) ?? bySimulation(literal, loop);
    if (a && b && !holds) return untilEqual(a, b, op.args[0].width) ?? bySimulation(literal, loop);
  }
  if (op.opcode === 'slice' && op.from === op.args[0].width - 1 && !holds) {
    // `i >= 0` is a test of the sign bit.
    const counter = progressionOf(op.args[0], loop, linear);
    const start =
      counter && counter.step < 0n ? withoutWrap(counter.start, op.args[0].width, true) : undefined;
    if (counter && start) {
      const { low, high } = rangeOfForm(shifted(start, -counter.step));
      return {
        low: greatest(0n, floorDivide(low, -counter.step)),
        high: greatest(0n, floorDivide(high, -counter.step)),
      };
    }
  }
  return bySimulation(literal, loop);
}

export function tripCountOf(loop: Loop, linear: LinearAnalysis): Bounds {
  const counts = conjuncts(loop.repeat).map((literal) => repeatsOf(literal, loop, linear));
  const known = counts.filter((count) => count !== undefined);
  const max = Math.min(...known.map(({ high }) => Number(high) + 1), loop.info.tripCount.max ?? Infinity);
  const min =
    known.length === counts.length && known.length > 0
      ? Math.min(...known.map(({ low }) => Number(low) + 1))
      : 1;
  return { min: Math.max(min, loop.info.tripCount.min), max: Number.isSafeInteger(max) ? max : undefined };
}

export function fixedTripCount({ tripCount }: Loop['info']): number | undefined {
  return tripCount.min === tripCount.max ? tripCount.max : undefined;
}
