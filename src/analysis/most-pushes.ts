import type { Func, Op, Scope } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { calleesFirst } from '../ir/walk.js';

/** The most words that one call of `top` pushes to a FIFO; Infinity where a loop has no bound. */
export function mostPushes(top: Func, fifo: Memory): number {
  const counts = new Map<Func, number>();
  const inScope = (scope: Scope): number => scope.body.reduce((sum, op) => sum + inOperation(op), 0);
  const inOperation = (op: Op): number => {
    if (op.opcode === 'call') return counts.get(op.callee) ?? 0;
    if (op.opcode !== 'loop') return Number(op.opcode === 'push' && op.memory === fifo);
    const each = inScope(op.inner);
    return each && each * (op.info.tripCount.max ?? Infinity);
  };
  for (const func of calleesFirst(top)) counts.set(func, inScope(func.scope));
  return counts.get(top) ?? 0;
}
