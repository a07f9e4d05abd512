// The latency directive: a body that is too quick is padded, and one that is too slow is explained.

import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import type { Op } from '../ir/ir.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { formatPosition, type Reporter } from '../messages/message.js';
import { describe, numberOption } from '../transform/context.js';
import type { Span } from './performance.js';
import type { Block, Step, Task } from './schedule.js';

const MOST_LINES = 12;

/** The chain of operations that ends last. */
export function limitingPath({ tasks }: Block): string[] {
  const end = ({ cycle, timing, end: time }: Task): number => (cycle + timing.latency) * 1000 + time;
  const latest = (candidates: Task[]): Task | undefined =>
    candidates.reduce<Task | undefined>(
      (best, task) => (best && end(best) >= end(task) ? best : task),
      undefined,
    );
  const lines: string[] = [];
  for (
    let task = latest(tasks.filter(({ role }) => role === 'operation'));
    task;
    task = latest(task.inputs.map(({ from }) => from))
  ) {
    const { op, cycle, role } = task;
    const what =
      op.opcode === 'call'
        ? op.callee.name
        : 'memory' in op && op.memory
          ? `${op.opcode} of '${op.memory.name}'`
          : op.opcode;
    if (role === 'operation' && op.opcode !== 'result')
      lines.unshift(`    cycle ${cycle}: ${what} (${formatPosition(op.position)})`);
  }
  return lines.length > MOST_LINES
    ? [...lines.slice(0, MOST_LINES / 2), '    ...', ...lines.slice(-MOST_LINES / 2)]
    : lines;
}

function opsOf(step: Step): Op[] {
  return step.kind === 'block'
    ? step.tasks.map(({ op }) => op)
    : step.kind === 'loop'
      ? [step.loop]
      : step.calls;
}

export class LatencyLimits {
  constructor(
    private readonly cyclesOf: (steps: Step[]) => Span,
    private readonly report: Reporter,
  ) {}

  private explain(steps: Step[]): string {
    const lines = steps.flatMap((step) => {
      const { max } = this.cyclesOf([step]);
      const cycles = Number.isFinite(max) ? `${max} cycles` : 'cycles with no known bound';
      if (step.kind === 'block') return limitingPath(step);
      return `    ${cycles}: ${describe(step.kind === 'loop' ? step.loop.info : step.calls[0].callee)}`;
    });
    return lines.join('\n');
  }

  /**
   * Gives the cycles that must be added. `counted` says how many of the cycles are latency: one fewer for
   * a function, whose latency ends with the cycle of `ap_done`.
   */
  check(
    directive: Directive,
    steps: Step[],
    { min, max }: Span = this.cyclesOf(steps),
    uncounted = 0,
  ): number {
    const most = numberOption(directive, 'max') ?? Infinity;
    if (max - uncounted > most) {
      const cycles = Number.isFinite(max) ? max - uncounted : 'an unknown number of';
      this.report(
        engineMessages.latencyMissed({
          where: describeDirective(directive),
          most,
          cycles,
          path: this.explain(steps),
        }),
      );
    }
    return Math.max(0, (numberOption(directive, 'min') ?? 0) - (min - uncounted));
  }

  /** For a directive on a block of source, whose operations `covers` tells. */
  checkPart(directive: Directive, steps: Step[], covers: (op: Op) => boolean): number {
    const touches = (step: Step): boolean => opsOf(step).some(covers);
    const part = steps.slice(steps.findIndex(touches), steps.findLastIndex(touches) + 1);
    const outside = (step: Step, side: 'before' | 'after'): number => {
      const tasks =
        step.kind === 'block' ? step.tasks.filter(({ op, role }) => role === 'operation' && covers(op)) : [];
      if (step.kind !== 'block' || tasks.length === 0) return 0;
      return tasks.reduce(
        (least, { cycle, timing }) =>
          Math.min(least, side === 'before' ? cycle : step.length - 1 - cycle - timing.latency),
        Infinity,
      );
    };
    if (part.length === 0) return 0;
    return this.check(
      directive,
      part,
      this.cyclesOf(part),
      outside(part[0], 'before') + outside(part[part.length - 1], 'after'),
    );
  }
}
