// From a dataflow region to its module and its figures. Where the control depends on no data, the figures
// are measured by running it, and calls are then paced at the rate that it sustains: none waits in a
// queue behind another, so all have one latency.

import { awaitedBy, type Handover, planRegion, type RegionPlan } from './analysis/channels.js';
import type { MemoryUse } from './analysis/memory-use.js';
import type { FunctionPerformance } from './design/design.js';
import type { Func } from './ir/ir.js';
import { isPort, type Memory } from './ir/storage.js';
import { callsOf } from './ir/walk.js';
import { dataflowMessages } from './messages/catalogue/dataflow.js';
import { modelControl, type Trace } from './rtl/control-model.js';
import type { BuiltFunction } from './rtl/datapath.js';
import { LOW, net } from './rtl/expression.js';
import type { ModuleContext, PortBuilder } from './rtl/function-module.js';
import type { ModuleBuilder } from './rtl/module-builder.js';
import type { Module } from './rtl/netlist.js';
import { buildRegionModule, type RegionControl } from './rtl/region-module.js';
import { portsOf } from './schedule/memory-costs.js';
import type { PerformanceModel, Span } from './schedule/performance.js';
import { checkBufferSize } from './transform/check-sizes.js';
import {
  directiveOf,
  numberOption,
  numberSetting,
  type PassContext,
  reportBrokenRule,
} from './transform/context.js';
import { backlogOf } from './transform/dataflow/backlog.js';
import { refuseTask } from './transform/dataflow/tasks.js';

/** Nets times cycles. It is about half a second's work. */
const MOST_WORK = 4e8;
const MOST_CALLS = 12;
/** Pacing at the slowest rate may cost the fastest this factor. */
const STEADY = 1.5;

/** A deeper stream has been given its depth on purpose. */
const DEFAULT_DEPTH = 2;
/** A larger bound on a count of words is only that of its type. */
const MOST_WORDS = 2 ** 20;

type Figures = Record<'cycles' | 'interval', Span>;

function explain(context: PassContext, region: Func, { memory, stages, copies }: Handover): void {
  const task = stages.find(({ isTask }) => isTask);
  if (
    task &&
    (memory.kind !== 'ram' || memory.object.lifetime !== 'local' || !stages.every(({ isTask }) => isTask))
  )
    refuseTask(
      task.sourceName,
      task.position,
      `it shares '${memory.object.name}' with another process`,
      'Give each its own, or join them by a stream.',
    );
  if (directiveOf(memory, 'stream')?.options.type === 'shared') return;
  const isPlain = stages.length === 2 && memory.kind === 'ram' && memory.object.lifetime === 'local';
  if (isPlain && (copies > 1 || !region.region?.overlapsCalls)) return;
  const [problem, remedy] =
    memory.kind === 'fifo'
      ? ['has several processes at one end', 'Give each stream one writer and one reader.']
      : stages.length > 2 || isPort(memory)
        ? [
            `is used by ${stages.length} processes`,
            'Add a process that copies it, so that each array has one writer and one reader.',
          ]
        : ['keeps its contents from one run to the next', 'Declare it inside the region, and not as static.'];
  const { name, position } = memory.object;
  const processes = stages.map((stage) => stage.name).join(', ');
  reportBrokenRule(
    context,
    dataflowMessages.sharedMemory({
      region: region.region?.subject,
      name,
      position,
      problem,
      processes,
      remedy,
    }),
  );
}

function checkBacklogs({ report }: PassContext, region: Func, plan: RegionPlan, use: MemoryUse): void {
  const processes = plan.calls.map(({ callee }) => callee);
  for (const stream of plan.streams) {
    const { memory, writers, readers } = stream;
    if (memory.words > DEFAULT_DEPTH || region.region?.scalarChannels.includes(memory)) continue;
    // Where arrays alone make the reader wait, the pass that sizes streams has spoken.
    if (awaitedBy(readers[0], processes, use, (array) => !isPort(array)).includes(writers[0])) continue;
    const most = backlogOf(stream, plan, use);
    if (most <= memory.words) continue;
    report(
      dataflowMessages.lateReader({
        region: region.region?.subject,
        reader: readers[0].name,
        words: most > MOST_WORDS ? 'any number of' : `up to ${most}`,
        name: memory.name,
        position: memory.object.position,
        depth: memory.words,
      }),
    );
  }
}

function freeRunningOf(
  { program }: PassContext,
  region: Func,
  { calls, streams, handovers, synchronized }: RegionPlan,
  use: MemoryUse,
): Set<Func> {
  const tasks = calls.map(({ callee }) => callee).filter(({ isTask }) => isTask);
  const isTop = region === program.top;
  const hasNoControl = region.directives.some(
    ({ kind, options }) => kind === 'interface' && options.mode === 'ap_ctrl_none',
  );
  if (!hasNoControl && !directiveOf(region, 'dataflow')?.options.disable_start_propagation)
    return new Set(tasks);
  // The caller counts on its data being left alone between calls, and on its being complete when one is done.
  const keepsToRegion = (process: Func): boolean => {
    const { read, written, drains } = use.outside(process);
    const isInput = (memory: Memory): boolean =>
      isTop && drains.has(memory) && program.ports.includes(memory);
    return [...read, ...written].every(
      (memory) => use.isRom(memory) || isInput(memory) || (use.homeOf(memory) === region && !isPort(memory)),
    );
  };
  // The last processes still tell when a call is done.
  const isFree = (process: Func): boolean =>
    ((hasNoControl && isTop) || (!synchronized.has(process) && keepsToRegion(process))) &&
    streams.some(({ writers }) => writers.includes(process)) &&
    !handovers.some(({ stages }) => stages.includes(process));
  return new Set([
    ...tasks,
    ...calls
      .slice(0, -1)
      .map(({ callee }) => callee)
      .filter(isFree),
  ]);
}

function spanOf(values: number[]): Span {
  return { min: Math.min(...values), max: Math.max(...values) };
}

function figuresOf({ ready, done }: Trace): Figures {
  const starts = [0, ...ready.map((cycle) => cycle + 1)];
  return {
    cycles: spanOf(done.map((cycle, call) => cycle - starts[call] + 1)),
    interval: spanOf(ready.slice(0, done.length).map((_, call) => starts[call + 1] - starts[call])),
  };
}

/** The region as a caller drives it who makes one call and no more. */
function calledOnce(module: Module, { start, ready }: RegionControl): Module {
  const writes = [{ when: net(ready, 1), value: LOW }];
  const asking = { name: start, width: 1, initial: 1n, reset: true, writes };
  const wires = module.wires.filter(({ name }) => name !== start);
  return { ...module, wires, registers: [...module.registers, asking] };
}

function measure(
  context: PassContext,
  region: Func,
  control: RegionControl,
  built: BuiltFunction,
  { library, built: processes }: ModuleContext,
  expected: Span,
): Figures | 'stuck' | undefined {
  const run = (calls: number): Trace | undefined => {
    const model =
      calls === 1
        ? modelControl(calledOnce(built.module, control), library.modules, control, control.willing)
        : modelControl(built.module, library.modules, control, [control.start, ...control.willing]);
    const cycles = model ? MOST_WORK / model.size : 0;
    return model && expected.min < cycles ? model.run(calls, cycles) : undefined;
  };
  const overlaps = region.region?.overlapsCalls === true;
  const asked = numberOption(directiveOf(region, 'dataflow'), 'interval') ?? 1;
  const trace = run(overlaps ? MOST_CALLS : 1);
  if (trace?.stuck !== undefined && trace.done.length === 0) {
    context.report(dataflowMessages.certainDeadlock({ region: region.region?.subject, cycles: trace.stuck }));
    return 'stuck';
  }
  if (!trace || trace.done.length < (overlaps ? 2 : 1)) return undefined;
  const free = figuresOf(trace);
  if (!overlaps) return { cycles: free.cycles, interval: free.cycles };
  // An even number of gaps, since the two halves of a ping-pong buffer can alternate.
  const gaps = Math.max(1, Math.floor((trace.done.length - 1) / 4) * 2);
  const sustained = Math.ceil(
    (trace.done[trace.done.length - 1] - trace.done[trace.done.length - 1 - gaps]) / gaps,
  );
  const interval = Math.max(sustained, Math.min(asked, free.cycles.min));
  const isSteady = free.cycles.min === free.cycles.max && free.interval.min >= interval;
  if (!isSteady) control.pace(Math.min(interval, free.cycles.min));
  const figures = isSteady ? free : figuresOf(run(MOST_CALLS) ?? trace);
  // A pipeline that holds two calls stalls the first while the second waits, so a call alone can be quicker.
  const isShared = callsOf(region.scope).some(({ callee }) => processes.get(callee)?.overlapsCalls);
  const alone = (isShared ? run(1)?.done : undefined) ?? [];
  const { min, max } = figures.cycles;
  return { ...figures, cycles: spanOf([min, max, ...alone.map((cycle) => cycle + 1)]) };
}

/**
 * Where cycles depend on data, a call can wait in a buffer behind a slower one. If the rate hardly varies,
 * pacing prevents that; if not, the worst case has to include it.
 */
function allowForQueue(
  estimate: Figures,
  { handovers }: RegionPlan,
  control: RegionControl,
  capacity: number,
): Figures {
  const { cycles, interval } = estimate;
  if (capacity === 1 || handovers.length === 0) return estimate;
  if (interval.max <= STEADY * interval.min && interval.max <= cycles.min) {
    control.pace(interval.max);
    return { cycles, interval: { min: interval.max, max: interval.max } };
  }
  const buffers = new Map(handovers.map(({ stages, copies }) => [stages[stages.length - 1], copies]));
  const ahead = Math.min(
    capacity - 1,
    [...buffers.values()].reduce((sum, copies) => sum + copies, 0),
  );
  return {
    cycles: { min: cycles.min, max: cycles.max + ahead * interval.max },
    interval: { min: 1, max: interval.max },
  };
}

export function generateRegion(
  context: PassContext,
  builder: ModuleBuilder,
  region: Func,
  model: PerformanceModel,
  modules: ModuleContext,
  top?: PortBuilder,
  continues = false,
): { built: BuiltFunction; performance: FunctionPerformance; plan: RegionPlan } {
  const { settings, report } = context;
  const plan = planRegion(
    region,
    modules.use,
    (process, memory) =>
      portsOf(memory) > 1 &&
      (modules.built.get(process)?.links ?? []).every(
        (link) => link.memory !== memory || link.ports.every(([role]) => role.endsWith('0')),
      ),
  );
  for (const { memory, copies } of plan.handovers) checkBufferSize(context, memory, copies);
  for (const handover of plan.handovers) explain(context, region, handover);
  const overlaps = region.region?.overlapsCalls === true;
  if (plan.inOut)
    report(
      dataflowMessages.callsDoNotOverlap({ region: region.region?.subject, name: plan.inOut.object.name }),
    );

  // Enough for every process, and every buffer between two, to hold a call of its own.
  const held = plan.calls.reduce((sum, { callee }) => sum + model.callsHeldBy(callee) + 1, 1);
  const least = numberSetting(settings, 'config_dataflow', 'start_fifo_depth') ?? 0;
  const capacity = overlaps && !plan.inOut ? Math.max(held, least) : 1;
  const scalarDepth = numberSetting(settings, 'config_dataflow', 'scalar_fifo_depth') ?? 2;
  for (const channel of region.region?.scalarChannels ?? []) channel.words = Math.max(capacity, scalarDepth);

  const options = { capacity, freeRunning: freeRunningOf(context, region, plan, modules.use), continues };
  const built = buildRegionModule(builder, region, plan, options, modules, top);
  const estimate = model.estimate(plan);
  // The handshake of a region of tasks alone says nothing of how long they take.
  const isOfTasks = plan.calls.every(({ callee }) => callee.isTask);
  // How long it waits for a stream that leads back into it depends on what its caller has left there.
  const feedsItself = plan.streams.some(({ memory }) => modules.use.homeOf(memory) !== region);
  const outcome =
    isOfTasks || feedsItself
      ? undefined
      : measure(context, region, built.control, built, modules, estimate.cycles);
  const measured = outcome === 'stuck' ? undefined : outcome;
  const figures = measured ?? (isOfTasks ? estimate : allowForQueue(estimate, plan, built.control, capacity));
  const performance = model.record(region, builder.module.name, figures);
  if (measured) return { built, plan, performance };
  if (outcome !== 'stuck') checkBacklogs(context, region, plan, modules.use);
  report(dataflowMessages.estimated({ region: region.region?.subject }));
  return { built, plan, performance: { ...performance, isEstimate: true } };
}
