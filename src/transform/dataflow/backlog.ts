// The reader of a stream may wait for something else before it takes the first word: a scalar, a word of another
// stream, or its turn on a memory. All that is written to the stream until then has to fit in it.

import type { RegionPlan, Stream } from '../../analysis/channels.js';
import type { MemoryUse } from '../../analysis/memory-use.js';
import { mostPushes } from '../../analysis/most-pushes.js';
import type { Func } from '../../ir/ir.js';
import type { Memory } from '../../ir/storage.js';
import { touches } from '../bus/bursts.js';

/** The most words that are written to the stream before one is read. */
export function backlogOf({ memory, readers: [reader] }: Stream, plan: RegionPlan, use: MemoryUse): number {
  const firstUse = ({ scope }: Func, end: 'fills' | 'drains', fifo: Memory): number =>
    scope.body.findIndex((op) => use.of(op)[end].has(fifo));
  const isPolled = ({ scope }: Func, fifo: Memory): boolean =>
    touches(scope, (op) => op.opcode === 'canPop' && op.memory === fifo);
  /** How many operations of each process are over by then. */
  const progress = new Map<Func, number>();
  const reach = (process: Func, count: number): void => {
    if (count <= (progress.get(process) ?? -1)) return;
    progress.set(process, count);
    for (const { stages } of plan.handovers)
      for (const earlier of stages.slice(0, Math.max(0, stages.indexOf(process))))
        reach(earlier, earlier.scope.body.length);
    for (const { memory: fifo, writers, readers } of plan.streams) {
      if (!readers.includes(process) || isPolled(process, fifo)) continue;
      if (firstUse(process, 'drains', fifo) < count) reach(writers[0], firstUse(writers[0], 'fills', fifo));
    }
  };
  reach(reader, firstUse(reader, 'drains', memory));
  const over = [...progress].flatMap(([{ scope }, count]) => scope.body.slice(0, count));
  return mostPushes(over, memory, use);
}
