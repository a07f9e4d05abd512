// Counts the cycles of a schedule, exactly as the state machine built from it will spend them.

import type { RegionPlan } from '../analysis/channels.js';
import { fixedTripCount } from '../analysis/induction.js';
import type { MemoryUse } from '../analysis/memory-use.js';
import type { Bounds, FunctionPerformance, LoopPerformance } from '../design/design.js';
import { conjuncts, excludes } from '../ir/conditions.js';
import { type Func, isTrue, type LoopInfo, type Op } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { directiveOf, numberOption } from '../transform/context.js';
import { estimateRegion, type ProcessTimes } from './region-performance.js';
import { type LoopStep, onlyBlock, type Schedule, type Sequence, type Step } from './schedule.js';

/** A bound this large comes from a counter's type, and tells the user nothing. */
const UNBOUNDED = 2 ** 30;

export interface Span {
  min: number;
  max: number;
}

type TimedLoop = Pick<LoopStep, 'body' | 'launch'> & { loop: { info: LoopInfo; guard: Op | undefined } };

function bounds({ min, max }: Span): Bounds {
  return max <= Number.MAX_SAFE_INTEGER ? { min, max } : { min };
}

/** The user's `loop_tripcount` stands in where the count depends on the data. */
export function tripsOf(info: LoopInfo): Span {
  if (info.nest) return info.nest.map(tripsOf).reduce((a, b) => ({ min: a.min * b.min, max: a.max * b.max }));
  const { min, max = Infinity } = info.tripCount;
  const stated = fixedTripCount(info) === undefined ? directiveOf(info, 'loop_tripcount') : undefined;
  if (!stated) return { min, max: max >= UNBOUNDED && max !== min ? Infinity : max };
  const scaled = (trips: number): number => Math.ceil(trips / (info.unrolled ?? 1));
  const least = scaled(numberOption(stated, 'min') ?? 0);
  return {
    min: Math.max(1, least),
    max: Math.max(1, least, scaled(numberOption(stated, 'max') ?? (max >= UNBOUNDED ? Infinity : max))),
  };
}

/** A stated minimum says that the loop's own bound does not skip it; a further condition still may. */
function maySkip({ loop }: TimedLoop): boolean {
  if (!loop.guard) return false;
  const stated = (loop.info.nest ?? [loop.info]).filter(
    (info) => (numberOption(directiveOf(info, 'loop_tripcount'), 'min') ?? 0) > 0,
  );
  return conjuncts(loop.guard).length > stated.filter((info) => fixedTripCount(info) === undefined).length;
}

/** One step of a function's body. A loop can use a FIFO within `edge` cycles of its start and of its end. */
interface Phase {
  cycles: Span;
  edge: Span;
  ops: Op[];
  /** For a block, the operations of its last cycle. */
  last?: Op[];
}

function spanOf(figure: (bound: keyof Span) => number): Span {
  return { min: figure('min'), max: figure('max') };
}

export class PerformanceModel {
  private readonly cycles = new Map<Func, Span>();
  private readonly intervals = new Map<Func, Span>();
  private readonly phases = new Map<Func, Phase[]>();

  constructor(private readonly use: MemoryUse) {}

  private loop(step: TimedLoop, number: string): { span: Span; report: LoopPerformance } {
    const { info } = step.loop;
    const trips = tripsOf(info);
    const { span: iteration, loops } = this.sequence(step.body, `${number}.`);
    const pipeline = onlyBlock(step.body)?.pipeline;
    const total = (count: number, each: number): number =>
      pipeline ? (count - 1) * pipeline.initiationInterval + each : count * each;
    const [cycles, interval] = [this.cycles, this.intervals].map(
      (spans) => step.launch && spans.get(step.launch.callee),
    );
    const span = spanOf((bound) => {
      if (!cycles || !interval) return total(trips[bound], iteration[bound]);
      const each = interval[bound] + iteration[bound] - 1;
      return (trips[bound] === 1 ? 0 : (trips[bound] - 1) * each) + Math.max(cycles[bound], each) + 1;
    });
    const mayBeEmpty = maySkip(step) && fixedTripCount(info) === undefined;
    const report = {
      name: info.name || `Loop ${number}`,
      position: info.position,
      latency: bounds(mayBeEmpty ? { ...span, min: 0 } : span),
      iterationLatency: bounds(cycles ?? iteration),
      tripCount: bounds(mayBeEmpty ? { ...trips, min: 0 } : trips),
      pipeline,
      loops,
    };
    return { span, report };
  }

  private sequence(
    { steps }: Sequence,
    prefix: string,
  ): { span: Span; loops: LoopPerformance[]; phases: Phase[] } {
    const phases: Phase[] = [];
    const span = { min: 0, max: 0 };
    const loops: LoopPerformance[] = [];
    /** For each optional step, the most cycles of any run of optional steps that ends with it. */
    const optional: { guard: Op; cycles: number }[] = [];
    const addOptional = (guard: Op, cycles: number): void => {
      const before = optional.reduce(
        (most, other) => (excludes(other.guard, guard) ? most : Math.max(most, other.cycles)),
        0,
      );
      optional.push({ guard, cycles: before + cycles });
    };
    for (const step of steps) {
      let own = { min: 1, max: 1 };
      if (step.kind === 'block') {
        own = { min: step.length, max: step.length };
        const last = step.tasks.flatMap(({ op, cycle }) => (cycle === step.length - 1 ? op : []));
        phases.push({ cycles: own, edge: own, ops: step.tasks.map(({ op }) => op), last });
      } else if (step.kind === 'loop') {
        const { span: entered, report } = this.loop(step, `${prefix}${loops.length + 1}`);
        loops.push(report);
        const { min, max = Infinity } = report.iterationLatency;
        phases.push({ cycles: entered, edge: { min, max }, ops: [step.loop] });
        own = maySkip(step) ? { min: 0, max: 0 } : entered;
        if (maySkip(step)) addOptional(step.loop.guard, entered.max);
      } else {
        for (const { callee, guard } of step.calls) {
          const { min, max } = this.cycles.get(callee) ?? own;
          if (step.calls.length === 1 && !isTrue(guard)) addOptional(guard, max - 1);
          else own = { min: Math.max(own.min, isTrue(guard) ? min : 1), max: Math.max(own.max, max) };
        }
        const inner = this.phases.get(step.calls[0].callee)?.at(-1);
        phases.push({ cycles: own, edge: inner?.edge ?? own, ops: step.calls });
      }
      span.min += own.min;
      span.max += own.max;
    }
    span.max += optional.reduce((most, { cycles }) => Math.max(most, cycles), 0);
    return { span, loops, phases };
  }

  cyclesOf(steps: Step[]): Span {
    return this.sequence({ steps, phis: [] }, '').span;
  }

  /** Callees must be measured first. */
  measure({ func, body }: Schedule, module: string): FunctionPerformance {
    const { span, loops, phases } = this.sequence(body, '');
    const rewound = func.rewound && this.loop({ loop: { ...func.rewound, guard: undefined }, body }, '1');
    const cycles = rewound?.span ?? span;
    this.phases.set(func, phases);
    const each = onlyBlock(body)?.pipeline?.initiationInterval;
    const interval =
      each === undefined
        ? cycles
        : spanOf((bound) => each * (func.rewound ? tripsOf(func.rewound.info)[bound] : 1));
    return {
      ...this.record(func, module, { cycles, interval }),
      pipeline: each === undefined ? 'none' : rewound ? 'loop rewind' : 'function',
      loops: rewound ? [rewound.report] : loops,
    };
  }

  /** For figures that come from elsewhere, as a dataflow region's do. */
  record(
    func: Func,
    module: string,
    { cycles, interval }: Record<'cycles' | 'interval', Span>,
  ): FunctionPerformance {
    this.cycles.set(func, cycles);
    this.intervals.set(func, interval);
    const latency = bounds(spanOf((bound) => cycles[bound] - 1));
    return {
      function: func.sourceName,
      module,
      latency,
      interval: bounds(interval),
      pipeline: 'dataflow',
      loops: [],
    };
  }

  /** How many calls of a function can be under way at once. */
  callsHeldBy(func: Func): number {
    return Math.ceil((this.cycles.get(func)?.min ?? 1) / (this.intervals.get(func)?.min ?? 1));
  }

  private timesOf(func: Func, bound: keyof Span): ProcessTimes {
    const phases = this.phases.get(func) ?? [];
    const until = (ordered: Phase[], fifo: Memory): number => {
      const at = ordered.findIndex(({ ops }) => ops.some((op) => this.use.of(op).written.has(fifo)));
      return (
        ordered
          .slice(0, at)
          .reduce((sum, { cycles }) => sum + cycles[bound], ordered.at(at)?.edge[bound] ?? 1) - 1
      );
    };
    return {
      cycles: this.cycles.get(func)?.[bound] ?? 1,
      interval: this.intervals.get(func)?.[bound] ?? 1,
      sendsLast: (fifo) =>
        bound === 'max' &&
        (phases.at(-1)?.last ?? []).some((op) => op.opcode === 'push' && op.memory === fifo),
      around: (fifo) =>
        bound === 'min'
          ? { before: 0, after: 0 }
          : { before: until(phases, fifo), after: until(phases.toReversed(), fifo) },
    };
  }

  estimate(plan: RegionPlan): Record<'cycles' | 'interval', Span> {
    const [min, max] = (['min', 'max'] as const).map((bound) =>
      estimateRegion(plan, (func) => this.timesOf(func, bound)),
    );
    return {
      cycles: { min: min.cycles, max: max.cycles },
      interval: { min: min.interval, max: max.interval },
    };
  }
}
