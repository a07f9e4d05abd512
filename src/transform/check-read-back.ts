// Warns of a volatile pointer that a call reads after writing it. Its port has separate pins for each way, so the
// read gives what comes from outside, where the C gives what was written.

import { MemoryUse } from '../analysis/memory-use.js';
import { excludes } from '../ir/conditions.js';
import { type Effect, isEffect, type Op, type Scope } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { innerOf } from '../ir/walk.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import type { PassContext } from './context.js';
import { isMaster, requestOf } from './port-request.js';

/** The first read that can follow a write, or the loop or call that holds it. */
function readBack({ body, loop }: Scope, memory: Memory, use: MemoryUse): Op | undefined {
  const writes: Effect[] = [];
  const effects = body.filter(isEffect);
  const repeats = loop !== undefined && use.of(loop).written.has(memory);
  for (const op of effects) {
    const { read, written } = use.of(op);
    if (read.has(memory) && (repeats || writes.some(({ guard }) => !excludes(guard, op.guard)))) return op;
    if (!written.has(memory)) continue;
    const inner = innerOf(op);
    const found = inner && read.has(memory) ? readBack(inner, memory, use) : undefined;
    if (found) return found;
    writes.push(op);
  }
  return undefined;
}

export function checkReadBack({ program, report }: PassContext): boolean {
  const pointers = program.ports.filter(
    (memory) => memory.kind === 'register' && memory.volatile && !isMaster(requestOf(memory).mode),
  );
  if (pointers.length === 0) return false;
  const use = new MemoryUse(program);
  for (const memory of pointers) {
    const read = readBack(program.top.scope, memory, use);
    if (read) report(interfaceMessages.readBack({ name: memory.name, position: read.position }));
  }
  return false;
}
