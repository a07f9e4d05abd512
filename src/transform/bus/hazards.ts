// Reads and writes travel on different channels of a bus, so a read can pass a write that came before it.
// These tests say where that could change a result. Different arguments are taken not to overlap in a loop.

import { nestOf } from '../../analysis/dependence.js';
import type { Linear, LinearAnalysis } from '../../analysis/linear.js';
import { RunFinder } from '../../analysis/runs.js';
import { isMemoryAccess, type Loop, type MemoryAccess, type Scope } from '../../ir/ir.js';
import { addressWidth, type Memory } from '../../ir/storage.js';
import { forEachOp, someOp } from '../../ir/walk.js';

/** Places on a bus are compared in these low bits, which do not depend on how an `int` index is extended. */
export const PLACE_BITS = 31;

export function indexOf({ args: [index] }: MemoryAccess, linear: LinearAnalysis): Linear {
  return linear.formOf(index, Math.min(PLACE_BITS, index.width));
}

/** Those in the scope and its loops, in program order. */
export function accessesIn(scope: Scope, wanted: (op: MemoryAccess) => boolean): MemoryAccess[] {
  const accesses: MemoryAccess[] = [];
  forEachOp(scope, (op) => isMemoryAccess(op) && wanted(op) && accesses.push(op));
  return accesses;
}

function finderFor(memory: Memory, opcode: string, linear: LinearAnalysis): RunFinder {
  return new RunFinder(linear, Math.min(PLACE_BITS, addressWidth(memory)), (op) =>
    isMemoryAccess(op) && op.memory === memory && op.opcode === opcode
      ? { start: indexOf(op, linear), length: 1n }
      : undefined,
  );
}

/** In words; undefined if it is not a constant. */
export function distanceBetween(
  a: MemoryAccess,
  b: MemoryAccess,
  linear: LinearAnalysis,
): bigint | undefined {
  return finderFor(a.memory, '', linear).distance(indexOf(a, linear), indexOf(b, linear));
}

/** The user says that no iteration reads what an earlier one wrote. */
export function isWaived(loop: Loop, memory: Memory): boolean {
  return nestOf(loop.info)
    .flatMap(({ directives }) => directives)
    .some((directive) => {
      const { kind, subject, options, position } = directive;
      const {
        type = 'inter',
        direction = 'raw',
        dependent = position === undefined || options.distance !== undefined,
      } = options;
      // A directive on an hls::burst_maxi stays with the handle, which is not the port.
      const isNamed = memory.object.port?.isBurst === true && subject === memory.object.name;
      const applies = subject === undefined || isNamed || memory.directives.includes(directive);
      return (
        kind === 'dependence' &&
        applies &&
        type === 'inter' &&
        /raw/i.test(String(direction)) &&
        dependent === false
      );
    });
}

/** Whether the loop's reads of a memory may run ahead of its writes. `isUsedBy` says whether a callee reads, or writes, it. */
export function areIndependent(
  loop: Loop,
  memory: Memory,
  linear: LinearAnalysis,
  isUsedBy: (callee: Scope, way: 'read' | 'write') => boolean,
): boolean {
  const accesses = accessesIn(loop.inner, (op) => op.memory === memory);
  const [reads, writes] = (['read', 'write'] as const).map((way) =>
    accesses.filter(({ opcode }) => opcode === way),
  );
  const isCalledFor = (way: 'read' | 'write'): boolean =>
    someOp(loop.inner, (op) => op.opcode === 'call' && isUsedBy(op.callee.scope, way));
  if (isCalledFor('write')) return false;
  if (isCalledFor('read')) return writes.length === 0;
  if (reads.length === 0 || writes.length === 0) return true;
  const [{ scope }] = accesses;
  if (!scope.loop || accesses.some((other) => other.scope !== scope)) return false;
  const precedes = (a: MemoryAccess, b: MemoryAccess): boolean => accesses.indexOf(a) < accesses.indexOf(b);
  if (isWaived(loop, memory) && precedes(reads[reads.length - 1], writes[0])) return true;
  // Around the innermost loop, the addresses must only go on as they did within it.
  const goesOn = (way: string): boolean => typeof finderFor(memory, way, linear).ofLoop(loop) === 'object';
  if (scope.loop !== loop && !(goesOn('read') && goesOn('write'))) return false;
  const step = finderFor(memory, '', linear).progression(indexOf(reads[0], linear), scope.loop)?.step;
  const isSafe = (read: MemoryAccess, write: MemoryAccess): boolean => {
    const ahead = distanceBetween(read, write, linear);
    if (ahead === undefined || step === undefined) return false;
    if (step === 0n) return ahead !== 0n;
    return ahead % step !== 0n || (ahead / step >= 0n && precedes(read, write));
  };
  return reads.every((read) => writes.every((write) => isSafe(read, write)));
}
