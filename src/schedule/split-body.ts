// Cuts a body at its loops and calls, whose lengths are not the scheduler's to choose, and deals the
// other operations out to the stretches between. An operation that is free to move joins a stretch that
// must exist anyway, so that a loop's entry or exit costs no cycle where nothing has to happen there.

import type { MemoryUse } from '../analysis/memory-use.js';
import { guardHeap } from '../ir/heap-guard.js';
import { type Call, isEffect, type Loop, type Op, type Scope } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { inputsOf } from '../ir/walk.js';
import { needsTask } from './operation-costs.js';

export interface SplitBody {
  /** Stretch `n` comes before group `n`, and one more follows the last group. Absent where none is needed. */
  stretches: (Op[] | undefined)[];
  groups: (Loop | Call[])[];
}

function isBarrier(op: Op): op is Loop | Call {
  return op.opcode === 'loop' || (op.opcode === 'call' && !op.callee.operator);
}

/** For each operation, the earlier ones that it must not pass. */
function predecessors(scope: Scope, use: MemoryUse): Map<Op, Op[]> {
  const before = new Map<Op, Op[]>();
  // All streams count as one memory here, so that they keep their order.
  const history = new Map<Memory | 'streams', { write?: Op; reads: Op[] }>();
  for (const op of scope.body) {
    guardHeap('scheduling');
    const earlier = inputsOf(op).filter((input) => input.scope === scope && input.opcode !== 'phi');
    const { read, written } = isEffect(op) ? use.of(op) : { read: [], written: new Set<Memory>() };
    for (const memory of new Set([...read, ...written])) {
      const key = (memory.kind === 'fifo' && !memory.unordered) || memory.ordered ? 'streams' : memory;
      const { write, reads } = history.get(key) ?? { write: undefined, reads: [] };
      const changes = written.has(memory) || memory.volatile === true;
      if (write && write !== op) earlier.push(write);
      if (changes) for (const each of reads) earlier.push(each);
      else reads.push(op);
      history.set(key, changes ? { write: op, reads: [] } : { write, reads });
    }
    // A pause comes after every transfer, even those that keep no order among themselves.
    if (op.opcode === 'push' && op.memory.pause !== undefined)
      for (const [key, { write }] of history)
        if (key !== 'streams' && key.unordered && write) earlier.push(write);
    before.set(op, earlier);
  }
  return before;
}

function canRunTogether(a: Call, b: Call, use: MemoryUse): boolean {
  const [left, right] = [a, b].map((call) =>
    [...use.of(call).read, ...use.of(call).written].filter((memory) => !use.isRom(memory)),
  );
  return a.callee !== b.callee && !left.some((memory) => right.includes(memory));
}

/** `isStable` values need no task: they are wires that hold for the whole call. */
export function splitBody(scope: Scope, use: MemoryUse, isStable: (op: Op) => boolean): SplitBody {
  const hasTask = (op: Op): boolean => !isBarrier(op) && needsTask(op) && !isStable(op);
  if (!scope.body.some(isBarrier)) return { stretches: [scope.body.filter(hasTask)], groups: [] };
  const before = predecessors(scope, use);
  const groups: (Loop | Call[])[] = [];
  /** For a barrier, its group; for anything else, its first possible stretch. */
  const earliest = new Map<Op, number>();
  const after = (places: Map<Op, number>, op: Op): number =>
    (before.get(op) ?? []).reduce(
      (place, input) => Math.max(place, (places.get(input) ?? 0) + Number(isBarrier(input))),
      0,
    );
  for (const op of scope.body) {
    const last = groups.at(-1);
    if (!isBarrier(op)) earliest.set(op, after(earliest, op));
    else if (
      op.opcode === 'call' &&
      Array.isArray(last) &&
      after(earliest, op) < groups.length &&
      last.every((other) => canRunTogether(other, op, use))
    ) {
      last.push(op);
      earliest.set(op, groups.length - 1);
    } else earliest.set(op, groups.push(op.opcode === 'loop' ? op : [op]) - 1);
  }
  const latest = new Map<Op, number>();
  for (const op of scope.body.toReversed()) {
    const place = (isBarrier(op) ? earliest.get(op) : latest.get(op)) ?? groups.length;
    latest.set(op, place);
    for (const input of before.get(op) ?? []) latest.set(input, Math.min(latest.get(input) ?? place, place));
  }

  const stretches: (Op[] | undefined)[] = [];
  const [first] = groups;
  // A loop is entered on a clock edge, and takes only constants on the edge that starts the body.
  const isConstant = ({ opcode }: Op): boolean => opcode === 'constant' || opcode === 'undefined';
  if (
    !Array.isArray(first) &&
    (!scope.loop || !isConstant(first.guard) || !first.phis.every(({ initial }) => isConstant(initial)))
  )
    stretches[0] = [];
  for (const op of scope.body)
    if (hasTask(op) && earliest.get(op) === latest.get(op)) stretches[latest.get(op) ?? 0] = [];
  const chosen = new Map<Op, number>();
  for (const op of scope.body) {
    let place = isBarrier(op) ? (earliest.get(op) ?? 0) : after(chosen, op);
    if (hasTask(op)) {
      while (!stretches[place] && place < (latest.get(op) ?? 0)) place++;
      (stretches[place] ??= []).push(op);
    }
    chosen.set(op, place);
  }
  if (!stretches.some(Boolean) && !groups.some(Array.isArray)) stretches[groups.length] = [];
  return { stretches, groups };
}
