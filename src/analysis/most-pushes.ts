import { isEffect, isTrue, type Op } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { innerOf } from '../ir/walk.js';
import type { MemoryUse } from './memory-use.js';

/** The most words that the operations push to a FIFO; Infinity where a loop has no bound. */
export function mostPushes(ops: Op[], fifo: Memory, use: MemoryUse): number {
  return ops.reduce((count, op) => {
    if (!use.of(op).fills.has(fifo)) return count;
    const each = op.opcode === 'push' ? 1 : mostPushes(innerOf(op)?.body ?? [], fifo, use);
    return count + (each && each * (op.opcode === 'loop' ? (op.info.tripCount.max ?? Infinity) : 1));
  }, 0);
}

/** The words that the operations push to a FIFO, or pop from it, whatever the data. */
export function fewestTransfers(ops: Op[], opcode: 'push' | 'pop', fifo: Memory, use: MemoryUse): number {
  const end = opcode === 'push' ? 'fills' : 'drains';
  return ops.reduce((count, op) => {
    if (!use.of(op)[end].has(fifo) || !isEffect(op) || !isTrue(op.guard)) return count;
    const each = op.opcode === opcode ? 1 : fewestTransfers(innerOf(op)?.body ?? [], opcode, fifo, use);
    return count + each * (op.opcode === 'loop' ? op.info.tripCount.min : 1);
  }, 0);
}
