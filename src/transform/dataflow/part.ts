// The operations of a region that are to become one process, and the points at which it may have to wait.

import type { MemoryUse } from '../../analysis/memory-use.js';
import { type Func, isEffect, isMemoryAccess, type Op, type Phi } from '../../ir/ir.js';
import { isPort } from '../../ir/storage.js';
import { inputsOf } from '../../ir/walk.js';

export interface Part {
  /** The function that it was, if it was one. */
  origin?: Func;
  /** In program order. */
  effects: Op[];
  statics: Phi[];
  /** The values that it takes from earlier parts and from the region's inputs. */
  imports: Set<Op>;
}

/** A parameter, or the reading of a scalar port. */
export function isRegionInput(op: Op): boolean {
  return (
    op.opcode === 'parameter' ||
    (op.opcode === 'read' && op.memory.kind === 'register' && !op.memory.volatile)
  );
}

export function isAction(op: Op): boolean {
  return isEffect(op) && !isRegionInput(op) && !(op.opcode === 'call' && op.callee.operator);
}

export function mayWait(op: Op): boolean {
  return isAction(op) && (!isMemoryAccess(op) || op.memory.kind === 'fifo');
}

/** For each value of the region, the phase of `part` in which it is known. */
export function phasesOf(region: Func, { effects }: Part): Map<Op, number> {
  const phases = new Map<Op, number>();
  let phase = 0;
  for (const op of effects) phases.set(op, mayWait(op) ? ++phase : phase);
  for (const op of region.scope.body) {
    if (!isAction(op))
      phases.set(
        op,
        inputsOf(op).reduce((last, input) => Math.max(last, phases.get(input) ?? 0), 0),
      );
  }
  return phases;
}

/** Whether it moves words through a FIFO inside the design. */
export function usesStreams({ effects }: Part, use: MemoryUse): boolean {
  return effects.some((op) => [...use.of(op).written].some((each) => each.kind === 'fifo' && !isPort(each)));
}
