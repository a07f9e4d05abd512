// Counts the cycles of a schedule, exactly as the state machine built from it will spend them.

import { fixedTripCount } from '../analysis/induction.js';
import type { Bounds, FunctionPerformance, LoopPerformance } from '../design/design.js';
import { conjuncts, excludes } from '../ir/conditions.js';
import { type Func, isTrue, type LoopInfo, type Op } from '../ir/ir.js';
import { directiveOf, numberOption } from '../transform/context.js';
import { type LoopStep, onlyBlock, type Schedule, type Sequence } from './schedule.js';

/** A bound this large comes from a counter's type, and tells the user nothing. */
const UNBOUNDED = 2 ** 30;

interface Span {
  min: number;
  max: number;
}

function bounds({ min, max }: Span): Bounds {
  return max <= Number.MAX_SAFE_INTEGER ? { min, max } : { min };
}

/** The user's `loop_tripcount` stands in where the count depends on the data. */
function tripsOf(info: LoopInfo): Span {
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
function maySkip({ loop }: LoopStep): boolean {
  const stated = (loop.info.nest ?? [loop.info]).filter(
    (info) => (numberOption(directiveOf(info, 'loop_tripcount'), 'min') ?? 0) > 0,
  );
  return conjuncts(loop.guard).length > stated.filter((info) => fixedTripCount(info) === undefined).length;
}

export class PerformanceModel {
  private readonly cycles = new Map<Func, Span>();

  private loop(step: LoopStep, number: string): { span: Span; report: LoopPerformance } {
    const { info } = step.loop;
    const trips = tripsOf(info);
    const { span: iteration, loops } = this.sequence(step.body, `${number}.`);
    const pipeline = onlyBlock(step.body)?.pipeline;
    const total = (count: number, each: number): number =>
      pipeline ? (count - 1) * pipeline.initiationInterval + each : count * each;
    const span = { min: total(trips.min, iteration.min), max: total(trips.max, iteration.max) };
    const mayBeEmpty = maySkip(step) && fixedTripCount(info) === undefined;
    const report = {
      name: info.name || `Loop ${number}`,
      position: info.position,
      latency: bounds(mayBeEmpty ? { ...span, min: 0 } : span),
      iterationLatency: bounds(iteration),
      tripCount: bounds(mayBeEmpty ? { ...trips, min: 0 } : trips),
      pipeline,
      loops,
    };
    return { span, report };
  }

  private sequence({ steps }: Sequence, prefix: string): { span: Span; loops: LoopPerformance[] } {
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
      if (step.kind === 'block') own = { min: step.length, max: step.length };
      else if (step.kind === 'loop') {
        const { span: entered, report } = this.loop(step, `${prefix}${loops.length + 1}`);
        loops.push(report);
        own = maySkip(step) ? { min: 0, max: 0 } : entered;
        if (maySkip(step)) addOptional(step.loop.guard, entered.max);
      } else {
        for (const { callee, guard } of step.calls) {
          const { min, max } = this.cycles.get(callee) ?? own;
          if (step.calls.length === 1 && !isTrue(guard)) addOptional(guard, max - 1);
          else own = { min: Math.max(own.min, isTrue(guard) ? min : 1), max: Math.max(own.max, max) };
        }
      }
      span.min += own.min;
      span.max += own.max;
    }
    span.max += optional.reduce((most, { cycles }) => Math.max(most, cycles), 0);
    return { span, loops };
  }

  /** Callees must be measured first. */
  measure({ func, body }: Schedule, module: string): FunctionPerformance {
    const { span, loops } = this.sequence(body, '');
    this.cycles.set(func, span);
    const interval = onlyBlock(body)?.pipeline?.initiationInterval;
    return {
      function: func.sourceName,
      module,
      latency: bounds({ min: span.min - 1, max: span.max - 1 }),
      interval: bounds(interval === undefined ? span : { min: interval, max: interval }),
      pipeline: interval === undefined ? 'none' : 'function',
      loops,
    };
  }
}
