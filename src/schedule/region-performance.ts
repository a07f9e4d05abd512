// Estimates the cycles of a dataflow region from those of its processes, for when they depend on data.

import type { RegionPlan } from '../analysis/channels.js';
import type { Func } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';

/** Of one run of a process that never waits, in its best or its worst case. */
export interface ProcessTimes {
  cycles: number;
  interval: number;
  /** The cycles up to its first use of a FIFO, and those after its last. */
  around(fifo: Memory): { before: number; after: number };
  /** Whether it writes to a FIFO in its last cycle. A best case takes it not to. */
  sendsLast(fifo: Memory): boolean;
}

export function estimateRegion(
  plan: RegionPlan,
  timesOf: (process: Func) => ProcessTimes,
): { cycles: number; interval: number } {
  const [starts, ends] = [new Map<Func, number>(), new Map<Func, number>()];
  const since = (later: number, earlier: number): number => (later === Infinity ? later : later - earlier);
  let interval = 1;
  for (const { callee: process } of plan.calls) {
    const own = timesOf(process);
    const turns = plan.handovers.flatMap(({ stages }) =>
      stages.indexOf(process) > 0 ? [ends.get(stages[stages.indexOf(process) - 1]) ?? 0] : [],
    );
    let start = Math.max(plan.synchronized.has(process) ? 0 : 1, ...turns);
    let end = 0;
    for (const { memory, writers, readers } of plan.streams) {
      for (const writer of readers.includes(process) ? writers.filter((each) => ends.has(each)) : []) {
        const [sent, taken] = [timesOf(writer).around(memory), own.around(memory)];
        start = Math.max(
          start,
          since((starts.get(writer) ?? 0) + sent.before + 1, Math.min(taken.before, 2)),
        );
        end = Math.max(end, since(ends.get(writer) ?? 0, sent.after) + taken.after + 1);
      }
    }
    starts.set(process, start);
    ends.set(process, Math.max(end, start + own.cycles));
    interval = Math.max(interval, own.interval);
    if (plan.synchronized.has(process) && turns.length > 0)
      interval = Math.max(interval, start + own.interval);
  }
  for (const { stages, copies } of plan.handovers) {
    const held = since(ends.get(stages[stages.length - 1]) ?? 0, starts.get(stages[0]) ?? 0);
    interval = Math.max(interval, Math.ceil(held / copies));
  }
  // A word is out of a FIFO a cycle after it goes in.
  const arrivals = plan.results.flatMap(({ memory, writers }) =>
    writers.map((writer) => (ends.get(writer) ?? 0) + Number(timesOf(writer).sendsLast(memory))),
  );
  const cycles = Math.max(...ends.values(), ...arrivals);
  return { cycles, interval: plan.inOut ? cycles : Math.min(interval, cycles) };
}
