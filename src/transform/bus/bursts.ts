// Finds the loops whose reads, or writes, on a bus are one burst, and says why the others' are not.

import { combine, constantForm, type Linear, type LinearAnalysis } from '../../analysis/linear.js';
import { type Break, RunFinder } from '../../analysis/runs.js';
import { isMemoryAccess, type Loop, type MemoryAccess, type Op, type Scope } from '../../ir/ir.js';
import { wordCount } from '../../ir/layout.js';
import { unsignedRange } from '../../ir/range.js';
import { type Bus, mayOverlap, type Memory } from '../../ir/storage.js';
import { someOp } from '../../ir/walk.js';
import { busPlaceOf, isAxi } from './buses.js';
import { accessesIn, areIndependent, indexOf, PLACE_BITS } from './hazards.js';
import { isKnownBefore, repeatsOf, type TripBuilder } from './trips.js';

export type Way = 'read' | 'write';

/** One request on a bus, and the accesses that move its words. */
export interface Transfer {
  bus: Bus;
  way: Way;
  accesses: MemoryAccess[];
  /** The bytes, or on ap_bus the words, that it moves; with `over`, in each iteration. */
  length: bigint;
  over?: { loop: Loop; repeats: TripBuilder };
  /** The write is waited for until it has landed. */
  isAwaited?: boolean;
}

/** The one stride by which an access's index moves it, where it has one. */
export function strideOf({ memory, args: [index] }: MemoryAccess): number | undefined {
  const { dimensions } = memory;
  const { strides } = busPlaceOf(memory);
  const last = strides[strides.length - 1];
  const inner = (at: number): number => wordCount(dimensions.slice(at + 1));
  const isEven = strides.every(
    (stride, at) => stride === last * inner(at) || unsignedRange(index).high < inner(at),
  );
  return isEven ? last : undefined;
}

export function placeOf(access: MemoryAccess, linear: LinearAnalysis): Linear | undefined {
  const stride = strideOf(access);
  const start = constantForm(BigInt(busPlaceOf(access.memory).offset));
  return stride === undefined ? undefined : combine(start, indexOf(access, linear), BigInt(stride));
}

/** Whether a body, or any function that it calls, has such an access. */
export function touches(scope: Scope, wanted: (op: MemoryAccess) => boolean): boolean {
  return someOp(scope, (op) =>
    op.opcode === 'call' ? touches(op.callee.scope, wanted) : isMemoryAccess(op) && wanted(op),
  );
}

export function isIndependent(loop: Loop, memory: Memory, linear: LinearAnalysis): boolean {
  const isOther = (op: MemoryAccess): boolean => op.memory !== memory && mayOverlap(op.memory, memory);
  const isWrite = (op: MemoryAccess): boolean => op.opcode === 'write' && mayOverlap(op.memory, memory);
  if (memory.alias && touches(loop.inner, isOther) && touches(loop.inner, isWrite)) return false;
  return areIndependent(loop, memory, linear, (callee, way) =>
    touches(callee, (op) => op.memory === memory && op.opcode === way),
  );
}

const reasons: Record<Break, string> = {
  conditional: 'it happens only on a condition',
  scattered: 'the addresses do not follow one another upwards',
  ragged: 'the length of a loop inside is not fixed',
};

/** The burst, or else why there is none. Undefined if the loop has no such accesses. */
export function burstOver(
  loop: Loop,
  bus: Bus,
  way: Way,
  linear: LinearAnalysis,
): Transfer | string | undefined {
  const isOwn = (op: Op): op is MemoryAccess =>
    isMemoryAccess(op) && op.memory.bus === bus && op.opcode === way;
  const accesses = accessesIn(loop.inner, isOwn);
  if (accesses.length === 0) return undefined;
  const [{ memory, args }] = accesses;
  const other = accesses.find((access) => access.memory.object !== memory.object);
  if (other)
    return `'${memory.object.name}' and '${other.memory.object.name}' take turns on the bundle '${bus.name}'; give each its own`;
  if (someOp(loop.inner, (op) => op.opcode === 'call' && touches(op.callee.scope, isOwn)))
    return 'a function that the loop calls uses the bus too';
  const finder = new RunFinder(linear, PLACE_BITS, (op) => {
    if (!isOwn(op)) return undefined;
    const start = placeOf(op, linear);
    return start ? { start, length: BigInt(busPlaceOf(op.memory).size) } : 'scattered';
  });
  const [whole, each] = [finder.ofLoop(loop), finder.ofScope(loop.inner)];
  if (typeof whole === 'string') return reasons[whole];
  if (typeof each !== 'object' || each.length === undefined || !isKnownBefore(args[0], loop))
    return reasons.scattered;
  const repeats = repeatsOf(loop, linear);
  if (!repeats) return 'the number of iterations is not known when the loop starts';
  if (accesses.some((access) => !isIndependent(loop, access.memory, linear)))
    return 'the loop may read a word that it has written';
  if (
    way === 'write' &&
    !isAxi(memory) &&
    touches(loop.inner, (op) => op.memory === memory && op.opcode === 'read')
  )
    return 'ap_bus cannot ask for a read in the middle of a write burst';
  return { bus, way, accesses, length: each.length, over: { loop, repeats } };
}
