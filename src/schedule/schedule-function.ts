// Schedules a function: each body is split into steps, and each block among them is scheduled.

import { nestOf } from '../analysis/dependence.js';
import type { MemoryUse } from '../analysis/memory-use.js';
import type { Directive } from '../directives/directive.js';
import { isLaunch, type Func, isEffect, type Loop, type LoopInfo, type Op, type Scope } from '../ir/ir.js';
import { forEachOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import type { Reporter } from '../messages/message.js';
import { describe, directiveOf, directivesAt, settingOf, targetInterval } from '../transform/context.js';
import { explainInterval } from './explain-interval.js';
import { LatencyLimits, limitingPath } from './latency-limits.js';
import { needsTask, OperationCosts, type ScheduleContext } from './operation-costs.js';
import { scheduleBlock, schedulePipeline } from './schedule-block.js';
import { type Block, type LoopStep, type Schedule, type Sequence, type Step } from './schedule.js';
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
  private readonly limits: LatencyLimits;
  /** For a latency directive on a block of source, the scope that it is in; logic may have moved out. */
  private readonly latencyHomes = new Map<Directive, Scope>();

  constructor(
    private readonly func: Func,
    private readonly context: ScheduleContext,
    private readonly report: Reporter,
  ) {
    this.costs = new OperationCosts(func, context);
    this.limits = new LatencyLimits((steps) => context.model.cyclesOf(steps), report);
    const settled = new Set<Directive>();
    forEachOp(func.scope, (op) => {
      for (const directive of directivesAt(context, op, 'latency').filter((each) => !settled.has(each))) {
        this.latencyHomes.set(directive, op.scope);
        if (isEffect(op)) settled.add(directive);
      }
    });
  }

  private directivesAround({ loop, parent }: Scope): Directive[] {
    return loop && parent
      ? [...this.directivesAround(parent), ...nestOf(loop.info).flatMap(({ directives }) => directives)]
      : this.func.directives;
  }

  private pipeline(scope: Scope, contents: BlockContents, target: number): Block {
    const { func, context, report } = this;
    const holder = scope.loop?.info ?? func.rewound?.info ?? func;
    const result = schedulePipeline(
      { ...contents, nest: scope.loop ? nestOf(scope.loop.info) : (func.rewound?.nest ?? 'calls') },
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
    if (why && result.obstacle) result.block.missed = { obstacle: result.obstacle, message: why };
    if (why) report(why);
    if (why && settingOf(context.settings, 'config_schedule', 'verbose'))
      report(
        engineMessages.longestPath({
          pipeline: describe(holder),
          path: limitingPath(result.block).join('\n'),
        }),
      );
    const {
      enable_flush: flushes,
      style = settingOf(context.settings, 'config_compile', 'pipeline_style') ?? 'stp',
    } = directiveOf(holder, 'pipeline')?.options ?? {};
    if (flushes || style !== 'stp') this.flush(result.block, holder);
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

  /** Any pipeline drains while its first cycle lacks input. Here a later cycle's wait spares those after it too. */
  private flush({ tasks, pipeline }: Block, holder: Func | LoopInfo): void {
    const waits = tasks.filter(
      ({ op, cycle, role }) => role === 'operation' && op.opcode === 'pop' && cycle > 0,
    );
    const transfers = tasks.filter(
      ({ op, cycle }) => (op.opcode === 'pop' || op.opcode === 'push') && cycle > 0,
    );
    const isSplit = tasks.some(
      ({ op, cycle, timing: { latency } }) =>
        (latency > 1 || op.opcode !== 'read') &&
        transfers.some((wait) => cycle <= wait.cycle && wait.cycle < cycle + latency),
    );
    if (!pipeline || waits.length === 0) return;
    pipeline.flushes = pipeline.initiationInterval === 1 && !isSplit;
    const reason = `a stream is read in cycle ${waits[0].cycle}, and the stages after it share hardware with those before`;
    if (!pipeline.flushes)
      this.report(engineMessages.noEffect({ reason, where: `enable_flush on ${describe(holder)}` }));
  }

  /** The cycles that latency directives add to a body. */
  private padding(scope: Scope, steps: Step[]): number {
    const { func, context, limits } = this;
    const own = directiveOf(scope.loop?.info ?? func, 'latency');
    const paddings = [...this.latencyHomes].flatMap(([directive, home]) =>
      home === scope
        ? limits.checkPart(directive, steps, (op) => directivesAt(context, op, 'latency').includes(directive))
        : [],
    );
    return Math.max(0, ...paddings, own ? limits.check(own, steps, undefined, scope.loop ? 0 : 1) : 0);
  }

  private block(scope: Scope, contents: BlockContents): Block {
    const { func, costs, context } = this;
    const target = targetInterval(scope.loop?.info ?? func);
    const schedule = (leastLength: number): Block =>
      target === undefined
        ? scheduleBlock({ ...contents, leastLength }, costs, context)
        : this.pipeline(scope, { ...contents, leastLength }, target);
    const { latency: asked, source: where } = func.unit ?? {};
    const block = schedule((asked ?? 0) + 1);
    if (asked !== undefined && where !== undefined && block.length - 1 > asked)
      this.report(engineMessages.unitSlower({ needed: block.length - 1, asked, where }));
    const padding = this.padding(scope, [block]);
    return padding > 0 ? schedule(block.length + padding) : block;
  }

  private loop(loop: Loop): LoopStep {
    const { phis, repeat, inner } = loop;
    const launch = inner.body.find(isLaunch);
    if (!launch) return { kind: 'loop', loop, body: this.sequence(inner) };
    const ops = inner.body.filter((op) => op !== launch && needsTask(op));
    // Nothing would order them against the runs of the region that are under way.
    if (ops.some((op) => isEffect(op) && !(op.opcode === 'call' && op.callee.operator)))
      throw new Error(`the loop around ${launch.callee.name} does other work too`);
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
      const repeat = loop?.repeat ?? func.rewound?.last;
      return {
        phis,
        steps: [this.block(scope, { ops: stretches[0] ?? [], phis, sinks: results, repeat, directives })],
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
    const length = this.padding(scope, steps);
    return { phis, steps: length > 0 ? [...steps, { kind: 'block', tasks: [], length }] : steps };
  }
}

export function scheduleFunction(func: Func, context: ScheduleContext, report: Reporter): Schedule {
  return { func, body: new FunctionScheduler(func, context, report).sequence(func.scope) };
}
