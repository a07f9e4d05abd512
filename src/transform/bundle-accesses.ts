// Finds the accesses to lanes of one word that can be made as one. Reads are made where the first of them
// stands, and writes where the last does.

import { excludes } from '../ir/conditions.js';
import { isMemoryAccess, type MemoryAccess, type Op, type Scope } from '../ir/ir.js';
import type { Footprint } from '../analysis/memory-use.js';
import type { Memory, Row } from '../ir/storage.js';

/** Accesses of one kind to the same address of one row, in program order. */
export type Bundle = MemoryAccess[];

/** The bundles of one row that may still grow, by address. */
interface Open {
  reads: Map<Op | undefined, { bundle: Bundle; start: number }>;
  writes: Map<Op | undefined, Bundle>;
  /** Where each lane is last written, once its write has moved down to the end of its bundle. */
  written: Map<Memory, number>;
  /** The open bundle that writes each lane. */
  writing: Map<Memory, Bundle>;
}

/** A read that takes a word from a port, and so may be made neither early nor in vain. */
export function isTransfer({ memory }: MemoryAccess): boolean {
  return memory.kind === 'register' && memory.volatile === true;
}

function addressOf({ memory, args }: MemoryAccess): Op | undefined {
  return memory.kind === 'ram' ? args[0] : undefined;
}

/** No write may move down past another access to its lane. */
function closeWrites(open: Open, lane: Memory): void {
  const bundle = open.writing.get(lane);
  if (!bundle) return;
  open.writes.delete(addressOf(bundle[0]));
  for (const { memory } of bundle) open.writing.delete(memory);
}

function bundleRead(open: Open, op: MemoryAccess, at: number): Bundle {
  const { memory } = op;
  const known = open.reads.get(addressOf(op));
  const lastWrite = open.written.get(memory) ?? -1;
  // Each access to a volatile lane is a transfer of its own, but the arms of a branch may begin the same one.
  const isApart = ({ guard }: MemoryAccess): boolean => isTransfer(op) && excludes(guard, op.guard);
  const isRepeat =
    memory.volatile && known?.bundle.some((other) => other.memory === memory && !isApart(other));
  if (memory.volatile) [open.writes, open.writing].forEach((bundles) => bundles.clear());
  if (known && lastWrite < known.start && !isRepeat) return known.bundle;
  const bundle: Bundle = [];
  open.reads.set(addressOf(op), { bundle, start: at });
  return bundle;
}

function bundleWrite(open: Open, op: MemoryAccess, at: number): Bundle {
  const bundle = open.writes.get(addressOf(op)) ?? [];
  if (op.memory.volatile) open.reads.clear();
  open.writes.set(addressOf(op), bundle);
  open.writing.set(op.memory, bundle);
  for (const { memory } of [...bundle, op]) open.written.set(memory, at);
  return bundle;
}

/** Adds the bundle of each access in `scope`, and in its loops, to `bundles`. */
export function bundleAccesses(
  scope: Scope,
  rowOf: (memory: Memory) => Row | undefined,
  footprintOf: (op: Op) => Footprint,
  bundles: Map<Op, Bundle> = new Map(),
): Map<Op, Bundle> {
  const rows = new Map<Row | undefined, Open>();
  scope.body.forEach((op, at) => {
    if (op.opcode === 'loop') bundleAccesses(op.inner, rowOf, footprintOf, bundles);
    if (op.opcode === 'loop' || op.opcode === 'call') {
      const { read, written } = footprintOf(op);
      for (const memory of [...read, ...written]) rows.delete(rowOf(memory));
    }
    const row = isMemoryAccess(op) ? rowOf(op.memory) : undefined;
    if (!row || !isMemoryAccess(op)) return;
    const open: Open = rows.get(row) ?? {
      reads: new Map(),
      writes: new Map(),
      written: new Map(),
      writing: new Map(),
    };
    rows.set(row, open);
    closeWrites(open, op.memory);
    const bundle = op.opcode === 'read' ? bundleRead(open, op, at) : bundleWrite(open, op, at);
    bundle.push(op);
    bundles.set(op, bundle);
  });
  return bundles;
}
