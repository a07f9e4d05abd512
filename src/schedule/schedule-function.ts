// Schedules a function: each body is split into steps, and each block among them is scheduled.

import { nestOf } from '../analysis/dependence.js';
import type { MemoryUse } from '../analysis/memory-use.js';
import type { Directive } from '../directives/directive.js';
import type { Func, Loop, Op, Scope } from '../ir/ir.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import type { Reporter } from '../messages/message.js';
import { describe, targetInterval } from '../transform/context.js';
import { explainInterval } from './explain-interval.js';
import { needsTask, OperationCosts, type ScheduleContext } from './operation-costs.js';
import { scheduleBlock, schedulePipeline } from './schedule-block.js';
import { type Block, isLaunch, type LoopStep, type Schedule, type Sequence, type Step } from './schedule.js';
import { splitBody } from './split-body.js';
import { type BlockContents, loadDelay } from './task-graph.js';

/** An input port with no handshake holds until `ap_ready`, and so needs neither a cycle nor a register. */
export function isStableInput(op: Op, use: MemoryUse): boolean {
  return (
    op.opcode === 'read' && op.memory.kind === 'register' && !op.memory.volatile && !use.isWritten(op.memory)
  );
}

class FunctionScheduler {
  private readonly costs: OperationCosts;

  constructor(
    private readonly func: Func,
    private readonly context: ScheduleContext,
    private readonly report: Reporter,
  ) {
    this.costs = new OperationCosts(func, context);
  }

  private directivesAround({ loop, parent }: Scope): Directive[] {
    return loop && parent
      ? [...this.directivesAround(parent), ...nestOf(loop.info).flatMap(({ directives }) => directives)]
      : this.func.directives;
  }

  private pipeline(scope: Scope, contents: BlockContents, target: number): Block {
    const { func, context, report } = this;
    const holder = scope.loop?.info ?? func;
    const result = schedulePipeline(
      { ...contents, nest: scope.loop ? nestOf(scope.loop.info) : 'calls' },
      target,
      this.costs,
      context,
    );
    const { length: depth, pipeline } = result.block;
    if (func.operator || scope.loop?.info.generated) return result.block;
    const why = explainInterval(
      result,
      func,
      holder,
      context.use.functions[context.use.functions.length - 1],
    );
    if (why) report(why);
    report(
      engineMessages.pipelined({
        pipeline: describe(holder),
        target,
        interval: pipeline?.initiationInterval,
        depth,
      }),
    );
    return result.block;
  }

  private loop(loop: Loop): LoopStep {
    const { phis, repeat, inner } = loop;
    const launch = inner.body.find(isLaunch);
    if (!launch) return { kind: 'loop', loop, body: this.sequence(inner) };
    const ops = inner.body.filter((op) => op !== launch && needsTask(op));
    const block = scheduleBlock({ ops, phis, sinks: [], repeat, directives: [] }, this.costs, this.context);
    return { kind: 'loop', loop, launch, body: { phis, steps: [{ ...block, launches: true }] } };
  }

  sequence(scope: Scope): Sequence {
    const { func, context, costs } = this;
    const { loop } = scope;
    const control = context.device.timing.logic;
    const { stretches, groups } = splitBody(scope, context.use, (op) => isStableInput(op, context.use));
    const phis = loop?.phis ?? func.statics;
    const directives = this.directivesAround(scope);
    const results = loop ? [] : func.results.map((result): [Op, number] => [result, 0]);
    if (groups.length === 0) {
      const contents = { ops: stretches[0] ?? [], phis, sinks: results, repeat: loop?.repeat, directives };
      const target = targetInterval(loop?.info ?? func);
      return {
        phis,
        steps: [
          target === undefined
            ? scheduleBlock(contents, costs, context)
            : this.pipeline(scope, contents, target),
        ],
      };
    }
    const steps: Step[] = [];
    for (let at = 0; at <= groups.length; at++) {
      const [ops, group] = [stretches[at], groups.at(at)];
      const sinks: [Op, number][] = [];
      if (!group)
        sinks.push(...results, ...phis.map((phi): [Op, number] => [phi.next, loadDelay(phi, costs)]));
      if (!group && loop) sinks.push([loop.repeat, control]);
      if (group && !Array.isArray(group))
        sinks.push(
          [group.guard, control],
          ...group.phis.map((phi): [Op, number] => [phi.initial, loadDelay(phi, costs)]),
        );
      if (ops) steps.push(scheduleBlock({ ops, phis: [], sinks, directives }, costs, context));
      if (group) steps.push(Array.isArray(group) ? { kind: 'calls', calls: group } : this.loop(group));
    }
    return { phis, steps };
  }
}

export function scheduleFunction(func: Func, context: ScheduleContext, report: Reporter): Schedule {
  return { func, body: new FunctionScheduler(func, context, report).sequence(func.scope) };
}
