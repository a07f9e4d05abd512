// From a transformed program to hardware: schedule, bind and build each function, callees first.

import { MemoryUse } from './analysis/memory-use.js';
import { bind } from './bind/bind.js';
import type { Design, FunctionPerformance } from './design/design.js';
import { blackBoxFiles, generateBlackBox } from './generate-black-box.js';
import { generateRegion } from './generate-region.js';
import { DefaultPorts } from './interface/default-ports.js';
import { describeTop } from './interface/top-interface.js';
import type { Func } from './ir/ir.js';
import type { Message } from './messages/message.js';
import { estimateTiming } from './report/timing.js';
import type { BuiltFunction } from './rtl/datapath.js';
import { buildFunctionModule } from './rtl/function-module.js';
import { Library } from './rtl/library.js';
import { ModuleBuilder } from './rtl/module-builder.js';
import { portName } from './rtl/names.js';
import { PerformanceModel } from './schedule/performance.js';
import { scheduleFunction } from './schedule/schedule-function.js';
import type { Schedule } from './schedule/schedule.js';
import type { PassContext } from './transform/context.js';

interface Attempt {
  design: Design;
  messages: Message[];
  period: number;
}

function attempt(context: PassContext, symbol: string, use: MemoryUse, budget: number): Attempt {
  const { program, device } = context;
  const { top } = program;
  const name = portName(top.name);
  const reset = { name: 'ap_rst', activeLow: false, asynchronous: false };
  const library = new Library(name, reset, device);
  const ports = new DefaultPorts(program, use, name);
  const messages: Message[] = [];
  const schedules = new Map<Func, Schedule>();
  const built = new Map<Func, BuiltFunction>();
  const model = new PerformanceModel(use);
  const functions: FunctionPerformance[] = [];
  const report = (message: Message): void => void messages.push(message);
  const modules = { library, use, built };
  const build = (
    func: Func,
    builder: ModuleBuilder,
  ): { built: BuiltFunction; performance: FunctionPerformance } => {
    const outside = func === top ? ports : undefined;
    if (func.blackBox) return generateBlackBox(builder, func, func.blackBox, model, modules, schedules);
    if (func.region) return generateRegion({ ...context, report }, builder, func, model, modules, outside);
    const schedule = scheduleFunction(func, { device, budget, use, schedules }, report);
    schedules.set(func, schedule);
    return {
      built: buildFunctionModule(builder, schedule, bind(schedule, device, budget), modules, outside),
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
        ? new ModuleBuilder(name, 'function', reset)
        : library.begin(isPart ? `${name}_${func.name}` : func.name, isPart ? 'operator' : 'function');
    const result = build(func, builder);
    built.set(func, result.built);
    if (builder.module.role === 'function') functions.push(result.performance);
  }
  const module = [...built.values()][built.size - 1];
  const design = {
    netlist: { modules: library.modules, externalFiles: blackBoxFiles(use.functions, library.modules) },
    interface: describeTop(module, ports, top, symbol),
    functions,
  };
  const timing = estimateTiming(design.netlist, device, design.interface);
  return { design: { ...design, timing }, messages, period: timing.period };
}

const MOST_RETRIES = 3;

/**
 * The scheduler can only guess at the multiplexers that binding and control will add. Where the built
 * hardware misses the clock, it is scheduled again with less time, and kept if that meets the clock.
 */
export function generate(context: PassContext, symbol: string): Design {
  const use = new MemoryUse(context.program);
  const target = context.budget;
  let best = attempt(context, symbol, use, target);
  let [last, budget] = [best, target];
  for (let retry = 0; retry < MOST_RETRIES && last.period > target + 1e-3; retry++) {
    budget -= Math.min(Math.max(last.period - target, 0.04 * target), 0.15 * target);
    last = attempt(context, symbol, use, budget);
    if (last.period <= target + 1e-3) best = last;
  }
  best.messages.forEach(context.report);
  return best.design;
}
