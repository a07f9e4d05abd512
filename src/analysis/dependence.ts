// Whether two accesses to one RAM can touch the same word, and how many iterations apart. Addresses are
// recorded as patterns while loops still have their counters, before flattening and narrowing hide them.

import { commonDivisor, powerOfTwo, trailingZeros } from '../ir/bits.js';
import {
  type AddressPattern,
  type Func,
  isMemoryAccess,
  type LoopInfo,
  type MemoryAccess,
  type Scope,
} from '../ir/ir.js';
import { unsignedRange } from '../ir/range.js';
import type { Memory } from '../ir/storage.js';
import { forEachOp } from '../ir/walk.js';
import { scaledAddress } from './bank-index.js';
import { fixedTripCount, progressionOfPhi } from './induction.js';
import { combine, type Linear, LinearAnalysis, termForm } from './linear.js';

/** No pipeline is deep enough for a longer distance to matter; this one stands for them all. */
const FARTHEST = 128;

function loopsAround(scope: Scope | undefined): LoopInfo[] {
  return scope?.loop ? [scope.loop.info, ...loopsAround(scope.parent)] : [];
}

function patternOf(form: Linear, width: number, linear: LinearAnalysis): AddressPattern {
  const pattern: AddressPattern = { constant: 0n, strides: new Map(), symbols: new Map() };
  while (form.terms.size > 0) {
    // Innermost first, since a counter may start from an outer one.
    const [term, scale] = [...form.terms].reduce((a, b) => (b[0].scope.depth > a[0].scope.depth ? b : a));
    form = combine(form, termForm(term), -scale);
    const info = term.scope.loop?.info;
    const progression = info && term.opcode === 'phi' ? progressionOfPhi(term, width, linear) : undefined;
    if (info && progression) {
      form = combine(form, progression.start, scale);
      pattern.strides.set(info, (pattern.strides.get(info) ?? 0n) + scale * progression.step);
    } else pattern.symbols.set(term.id, { scale, changesIn: loopsAround(term.scope) });
  }
  pattern.constant = form.constant;
  return pattern;
}

export function recordAddressPatterns(func: Func): void {
  const linear = new LinearAnalysis();
  forEachOp(func.scope, (op) => {
    if (!isMemoryAccess(op) || op.memory.kind !== 'ram') return;
    const [address] = op.args;
    op.pattern = patternOf(linear.formOf(address), address.width, linear);
    const scaled = scaledAddress(op, linear);
    if (!scaled) return;
    const width = address.width + trailingZeros(scaled.banks);
    op.pattern.scaled = new Map([
      [op.memory, { ...patternOf(scaled.form, width, linear), width, banks: scaled.banks }],
    ]);
  });
}

/** What is left of `a - b` besides the strides through `nest` and the constant: the scales of unknowns. */
function unknowns(a: AddressPattern, b: AddressPattern, nest: LoopInfo[] | 'calls'): bigint[] {
  const scales: bigint[] = [];
  for (const id of new Set([...a.symbols.keys(), ...b.symbols.keys()])) {
    const [left, right] = [a.symbols.get(id), b.symbols.get(id)];
    const changes =
      nest === 'calls' || nest.some((loop) => loop.isCalls ?? (left ?? right)?.changesIn.includes(loop));
    scales.push(
      ...(changes ? [left?.scale ?? 0n, right?.scale ?? 0n] : [(left?.scale ?? 0n) - (right?.scale ?? 0n)]),
    );
  }
  for (const loop of new Set([...a.strides.keys(), ...b.strides.keys()])) {
    scales.push((a.strides.get(loop) ?? 0n) - (b.strides.get(loop) ?? 0n));
  }
  return scales;
}

/** In a memory that was joined from lanes, those that both accesses touch. */
export function sharedLanes(a: MemoryAccess, b: MemoryAccess): Memory[] | undefined {
  const [left, right] = [a.pattern?.lanes, b.pattern?.lanes];
  return left && right && left.filter((lane) => right.includes(lane));
}

function areApart(a: MemoryAccess, b: MemoryAccess): boolean {
  if (sharedLanes(a, b)?.length === 0) return true;
  const [left, right] = [unsignedRange(a.args[0]), unsignedRange(b.args[0])];
  return left.high < right.low || right.high < left.low;
}

/** Two patterns, and the bits of them that must agree for their accesses to meet. */
type Pair = [a: AddressPattern, b: AddressPattern, width: number];

/** The accesses meet only if they do so by one of these. */
function pairsOf(first: MemoryAccess, second: MemoryAccess): Pair[] | undefined {
  const [a, b] = [first.pattern, second.pattern];
  if (!a || !b) return undefined;
  const plain: Pair = [a, b, Math.min(...[a, b].map(({ width }) => width ?? first.args[0].width))];
  if (!a.scaled || !b.scaled) return [plain];
  const pairs = (sharedLanes(first, second) ?? [first.memory]).map((lane): Pair => {
    const [left, right] = [a.scaled?.get(lane), b.scaled?.get(lane)];
    if (!left || left.banks !== right?.banks) return plain;
    return [{ ...left, only: a.only }, { ...right, only: b.only }, left.width ?? 0];
  });
  return [...new Set(pairs)];
}

/** The addresses can differ by any multiple of this, for all that is known. */
function uncertainty([a, b, width]: Pair, nest: LoopInfo[] | 'calls'): bigint {
  return unknowns(a, b, nest).reduce(commonDivisor, powerOfTwo(width));
}

/** Within one iteration. */
export function mayOverlap(a: MemoryAccess, b: MemoryAccess): boolean {
  if (a.memory.kind !== 'ram') return true;
  if (areApart(a, b)) return false;
  return (
    pairsOf(a, b)?.some((pair) => (pair[0].constant - pair[1].constant) % uncertainty(pair, []) === 0n) ??
    true
  );
}

/**
 * The fewest iterations, at least one, by which `later` can follow `earlier` to the same word; undefined
 * if it never does. `nest` lists the source loops that the iterations run through, outermost first.
 */
export function carriedDistance(
  earlier: MemoryAccess,
  later: MemoryAccess,
  nest: LoopInfo[] | 'calls',
): number | undefined {
  if (earlier.memory.kind !== 'ram') return 1;
  if (areApart(earlier, later)) return undefined;
  const distances = pairsOf(earlier, later)?.flatMap((pair) => distanceOf(pair, nest) ?? []) ?? [1];
  return distances.length > 0 ? Math.min(...distances) : undefined;
}

function distanceOf(pair: Pair, nest: LoopInfo[] | 'calls'): number | undefined {
  const [a, b] = pair;
  const modulus = uncertainty(pair, nest);
  const gap = a.constant - b.constant;
  if (nest === 'calls') return gap % modulus === 0n ? 1 : undefined;
  const strides = nest.map((loop) => b.strides.get(loop) ?? 0n);
  if (gap % strides.reduce(commonDivisor, modulus) !== 0n) return undefined;

  /** Tries each way of making up `distance` from steps of the loops up to `level`. */
  const meets = (level: number, distance: number, moved: bigint): boolean => {
    const loop = nest[level];
    const trips = fixedTripCount(loop);
    if (level === 0)
      return (
        distance < (loop.tripCount.max ?? Infinity) &&
        (moved + strides[0] * BigInt(distance) - gap) % modulus === 0n
      );
    // With rows of unknown length, any step may also have crossed into the next row.
    if (trips === undefined) return true;
    const [from, to] = [a, b]
      .map(({ only }) => only?.get(loop))
      .map((end) => end && (end === 'first' ? 0 : trips - 1));
    const [lowest, highest] = [(to ?? 0) - (from ?? trips - 1), (to ?? trips - 1) - (from ?? 0)];
    return [distance % trips, (distance % trips) - trips].some(
      (step) =>
        lowest <= step &&
        step <= highest &&
        meets(level - 1, (distance - step) / trips, moved + strides[level] * BigInt(step)),
    );
  };
  for (let distance = 1; distance < FARTHEST; distance++)
    if (meets(nest.length - 1, distance, 0n)) return distance;
  return FARTHEST;
}

export function nestOf(info: LoopInfo): LoopInfo[] {
  return info.nest ?? [info];
}
