// Says of each `performance` directive whether the hardware that was built meets it.

import type { Design, LoopPerformance } from './design/design.js';
import type { Func, LoopInfo } from './ir/ir.js';
import { calleesFirst, forEachOp } from './ir/walk.js';
import { engineMessages } from './messages/catalogue/engine.js';
import { describe, directiveOf, type PassContext } from './transform/context.js';
import { targetOf } from './transform/meet-targets.js';

function allLoops(loops: LoopPerformance[]): LoopPerformance[] {
  return loops.flatMap((loop) => [loop, ...allLoops(loop.loops)]);
}

export function checkTargets({ program, period, report }: PassContext, { functions }: Design): void {
  const check = (holder: Func | LoopInfo, figures: Record<string, number | undefined>): void => {
    const directive = directiveOf(holder, 'performance');
    for (const [name, cycles] of directive ? Object.entries(figures) : []) {
      const target = directive && targetOf(directive, name, period);
      if (target === undefined || cycles === undefined) continue;
      const values = { subject: describe(holder), name, target, cycles };
      report(cycles <= target ? engineMessages.targetMet(values) : engineMessages.targetMissed(values));
    }
  };
  for (const func of calleesFirst(program.top)) {
    const own = functions.find((each) => each.function === func.sourceName);
    check(func, { target_ti: own?.interval.max, target_tl: own?.latency.max });
    forEachOp(func.scope, (op) => {
      const nest = op.opcode === 'loop' ? (op.info.nest ?? [op.info]) : [];
      if (op.opcode !== 'loop' || !nest.some((info) => directiveOf(info, 'performance'))) return;
      const loop = allLoops(own?.loops ?? []).find(({ position }) => position === op.info.position);
      const [trips, latency] = [loop?.tripCount.max, loop?.latency.max];
      if (!loop || trips === undefined || latency === undefined) return;
      const interval = loop.pipeline ? trips * loop.pipeline.initiationInterval : latency;
      // A loop that was flattened into those around it has its share of their cycles.
      let runs = 1;
      for (const info of nest) {
        check(info, { target_ti: interval / runs, target_tl: interval / runs + latency - interval });
        runs *= info.tripCount.max ?? 1;
      }
    });
  }
}
