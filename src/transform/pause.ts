// Cycles that the schedule must let pass. They are transfers on a FIFO that is always ready and that is
// not built, so that they keep their place among the transfers of real streams.

import type { Builder } from '../ir/builder.js';
import type { Func, Op } from '../ir/ir.js';
import { pauseMemory } from '../ir/local-memories.js';
import type { Memory } from '../ir/storage.js';

/** A place in the order of transfers. Those on one memory also keep their order between iterations. */
export function mark(build: Builder, memory: Memory): void {
  build.access('push', memory, [build.bit(false)], build.bit(true));
}

/** The next transfer of the block comes at least this many cycles after the last one. */
export function pause(build: Builder, owner: Func, cycles: number): void {
  mark(build, pauseMemory(owner, 'pause', cycles));
}

/** As `pause`, where no transfer need follow for the cycles to be spent. */
export function wait(build: Builder, owner: Func, cycles: number): void {
  pause(build, owner, cycles);
  pause(build, owner, 0);
}

/** The value a cycle later, from a register that keeps it until the guard next holds. */
export function registered(build: Builder, owner: Func, name: string, value: Op, guard: Op): Op {
  return build.access('pop', pauseMemory(owner, name, 0, value.width), [value], guard);
}
