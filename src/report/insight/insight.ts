// Turns the workings of synthesis into the plain data that the viewer shows.

import type { RegionPlan } from '../../analysis/channels.js';
import type { Insight, RegionAnalysis, StepAnalysis, VariableAnalysis } from '../../design/analysis.js';
import type { Design } from '../../design/design.js';
import type { Func } from '../../ir/ir.js';
import { type DataObject, isPort, type Memory } from '../../ir/storage.js';
import type { Message } from '../../messages/message.js';
import type { Sequence } from '../../schedule/schedule.js';
import { chartOf, UnitNames } from './chart.js';
import { explainDirectives, type PlacedDirective } from './directives.js';
import { limitOf } from './limits.js';
import type { Workings } from './workings.js';

type ModuleOf = (func: Func) => string;

function regionOf(
  { calls, streams, handovers }: RegionPlan,
  module: string,
  moduleOf: ModuleOf,
): RegionAnalysis {
  const processes = calls.map(({ callee }) => callee);
  type Channel = RegionAnalysis['channels'][number];
  const channel = ({ name, words, width }: Memory, kind: Channel['kind'], from: Func, to: Func): Channel => {
    return { name, kind, from: processes.indexOf(from), to: processes.indexOf(to), words, width };
  };
  return {
    module,
    processes: processes.map((process) => ({ name: process.name, module: moduleOf(process) })),
    channels: [
      ...streams.flatMap(({ memory, writers, readers }) =>
        writers.flatMap((writer) => readers.map((reader) => channel(memory, 'FIFO', writer, reader))),
      ),
      ...handovers.flatMap(({ memory, stages, copies }) =>
        stages
          .slice(1)
          .map((stage, at) =>
            channel(memory, copies > 1 ? 'ping-pong buffer' : 'shared memory', stages[at], stage),
          ),
      ),
    ],
  };
}

function variablesOf({ use, holders }: Workings): VariableAnalysis[] {
  const variables = new Map<DataObject, VariableAnalysis>();
  for (const memory of use.memories) {
    const { object, name, words, width, kind } = memory;
    const built = holders.get(memory) ?? [];
    // What stands for a handshake or a bus holds nothing.
    if (kind === 'fifo' ? built.length === 0 : kind === 'register' && isPort(memory)) continue;
    if (!variables.has(object))
      variables.set(object, {
        name: object.name,
        position: object.position,
        isPort: isPort(memory),
        banks: [],
      });
    variables.get(object)?.banks.push({
      name,
      kind: kind === 'fifo' ? 'FIFO' : kind === 'register' ? kind : use.isRom(memory) ? 'ROM' : 'RAM',
      words,
      width,
      holders: built.map((holder) => holder.name),
    });
  }
  return [...variables.values()];
}

export function gatherInsight(
  workings: Workings,
  design: Design,
  placed: PlacedDirective[],
  messages: Message[],
): Insight {
  const modules = new Map(workings.functions.map(({ func, performance }) => [func, performance.module]));
  const moduleOf: ModuleOf = (func) => modules.get(func) ?? func.name;
  const insight: Insight = {
    steps: [],
    charts: [],
    limits: [],
    regions: [],
    variables: variablesOf(workings),
    directives: explainDirectives(placed, workings, design, messages),
  };
  for (const { performance, schedule, binding, plan } of workings.functions) {
    const { module } = performance;
    if (plan) insight.regions.push(regionOf(plan, module, moduleOf));
    if (!schedule || !binding) continue;
    const units = new UnitNames(binding);
    const stepsOf = ({ steps }: Sequence, prefix: string): StepAnalysis[] => {
      let loops = 0;
      return steps.map((step): StepAnalysis => {
        if (step.kind === 'calls')
          return { kind: 'calls', modules: step.calls.map(({ callee }) => moduleOf(callee)) };
        if (step.kind === 'loop') {
          const [{ name, position }, number] = [step.loop.info, `${prefix}${++loops}`];
          const inner = stepsOf(step.body, `${number}.`);
          if (step.launch) inner.push({ kind: 'calls', modules: [moduleOf(step.launch.callee)] });
          return { kind: 'loop', name: name || `Loop ${number}`, position, steps: inner };
        }
        const chart = insight.charts.push(chartOf(step, units)) - 1;
        const limit = limitOf(step, module, chart);
        if (limit) insight.limits.push(limit);
        const { length, tasks, pipeline } = step;
        return {
          kind: 'block',
          chart,
          length,
          operations: tasks.length,
          interval: pipeline?.initiationInterval,
        };
      });
    };
    insight.steps.push({ module, steps: stepsOf(schedule.body, '') });
  }
  return insight;
}
