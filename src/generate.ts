// From a transformed program to hardware: schedule, bind and build each function, callees first.

import { MemoryUse } from './analysis/memory-use.js';
import { bind } from './bind/bind.js';
import type { Design } from './design/design.js';
import type { Directive } from './directives/directive.js';
import { describeDirective } from './frontend/place-pragmas.js';
import { blackBoxFiles, generateBlackBox } from './generate-black-box.js';
import { generateRegion } from './generate-region.js';
import { checkProtocolTiming } from './interface/protocol-timing.js';
import { TopPorts } from './interface/top-ports.js';
import type { Func } from './ir/ir.js';
import type { Message } from './messages/message.js';
import { inStage } from './messages/stage.js';
import type { FunctionWorkings, Workings } from './report/insight/workings.js';
import { estimateTiming } from './report/timing.js';
import { applySettings } from './rtl/apply-settings.js';
import type { BuiltFunction } from './rtl/datapath.js';
import { buildFunctionModule } from './rtl/function-module.js';
import { Library } from './rtl/library.js';
import { ModuleBuilder } from './rtl/module-builder.js';
import { portName } from './rtl/names.js';
import { describeChannels } from './rtl/watch.js';
import { PerformanceModel } from './schedule/performance.js';
import { scheduleFunction } from './schedule/schedule-function.js';
import type { Schedule } from './schedule/schedule.js';
import { type PassContext, settingOf } from './transform/context.js';

export interface Generated {
  design: Design;
  workings: Workings;
}

interface Attempt extends Generated {
  messages: Message[];
  period: number;
  /** The functions that the longest path runs through. */
  critical: Func[];
}

function attempt(context: PassContext, symbol: string, use: MemoryUse, budgets: Map<Func, number>): Attempt {
  const { program, device, settings } = context;
  const { top } = program;
  const name = portName(top.name);
  const ports = new TopPorts(context, use, name);
  const activeLow = ports.hasAxi || settingOf(settings, 'config_rtl', 'reset_level') === 'low';
  const asynchronous = settingOf(settings, 'config_rtl', 'reset_async') === true;
  const reset = { name: activeLow ? 'ap_rst_n' : 'ap_rst', activeLow, asynchronous };
  const library = new Library(name, reset, device);
  const topBuilder = new ModuleBuilder(name, 'function', reset);
  const { messages } = ports;
  const schedules = new Map<Func, Schedule>();
  const built = new Map<Func, BuiltFunction>();
  const waivers = new Set<Directive>();
  const model = new PerformanceModel(use);
  const workings: Workings = { functions: [], use, holders: library.holders, waivers };
  const report = (message: Message): void => void messages.push(message);
  const modules = { library, use, built };
  const build = (
    func: Func,
    builder: ModuleBuilder,
  ): Omit<FunctionWorkings, 'func'> & { built: BuiltFunction } => {
    const outside = func === top ? ports : undefined;
    const continues = outside?.continues;
    if (func.blackBox) return generateBlackBox(builder, func, func.blackBox, model, modules, schedules);
    if (func.region)
      return generateRegion({ ...context, report }, builder, func, model, modules, outside, continues);
    context.onStage?.('scheduling', 0.7);
    const budget = budgets.get(func) ?? context.budget;
    const { sites } = program;
    const schedule = inStage('schedule', () =>
      scheduleFunction(func, { device, budget, use, schedules, settings, sites, model, waivers }, report),
    );
    schedules.set(func, schedule);
    context.onStage?.('building the netlist', 0.75);
    checkProtocolTiming(schedule, report);
    const binding = inStage('bind', () => bind(schedule, device, budget));
    return {
      built: buildFunctionModule(builder, schedule, binding, modules, outside, continues),
      schedule,
      binding,
      performance: model.measure(schedule, builder.module.name),
    };
  };
  for (const { blackBox } of use.functions) if (blackBox) library.reserve(blackBox.box.module);
  for (const func of use.functions) {
    // These are only the two sides of the ports inside a black box's wrapper.
    if (func.blackBox?.kind === 'inputs' || func.blackBox?.kind === 'outputs') continue;
    const isPart = func.library === true;
    const builder =
      func === top
        ? topBuilder
        : library.begin(isPart ? `${name}_${func.name}` : func.name, isPart ? 'operator' : 'function');
    const result = build(func, builder);
    built.set(func, result.built);
    if (builder.module.role === 'function') workings.functions.push({ func, ...result });
  }
  const module = [...built.values()][built.size - 1];
  const design = {
    interface: ports.finish(topBuilder, module, library, [...schedules.values()], symbol),
    netlist: { modules: library.modules, externalFiles: blackBoxFiles(use.functions, library.modules) },
    functions: workings.functions.map(({ performance }) => performance),
    waivers: [...waivers].map(describeDirective),
    channels: describeChannels(module.watched, top),
  };
  applySettings(design, settings, context.directory, report);
  context.onStage?.('measuring the clock', 0.85);
  const timing = estimateTiming(design.netlist, device, design.interface);
  const onPath = new Set(timing.criticalPath.map((step) => step.module));
  const critical = [...built].flatMap(([func, { module: own }]) => (onPath.has(own.name) ? func : []));
  return { design: { ...design, timing }, workings, messages, period: timing.period, critical };
}

const retries: Record<string, number> = { low: 0, medium: 4, high: 12 };

/**
 * The scheduler can only guess at the multiplexers that binding and control will add. Where the built
 * hardware misses the clock, the functions on its longest path are scheduled again with less time, and
 * the result is kept if it meets the clock.
 */
export function generate(context: PassContext, symbol: string): Generated {
  const use = new MemoryUse(context.program);
  const target = context.budget;
  const budgets = new Map<Func, number>();
  const most = retries[String(settingOf(context.settings, 'config_schedule', 'effort') ?? 'medium')];
  let best = attempt(context, symbol, use, budgets);
  for (
    let retry = 0, last = best, idle = 0;
    retry < most && idle < 3 && last.period > target + 1e-3;
    retry++
  ) {
    const { period, critical } = last;
    const cut = Math.min(Math.max(period - target, 0.04 * target) * (idle + 1), 0.15 * target);
    // The first retry is gentle. After it, other functions are likely to have such paths too.
    for (const func of retry < 2 ? critical : use.functions)
      budgets.set(func, (budgets.get(func) ?? target) - cut);
    last = attempt(context, symbol, use, budgets);
    idle = last.period === period ? idle + 1 : 0;
    if (last.period <= target + 1e-3) best = last;
  }
  best.messages.forEach(context.report);
  return best;
}
