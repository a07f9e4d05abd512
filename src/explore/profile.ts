// Where a synthesized point spends its cycles and operations, by the loops and functions of the source, with
// what the scheduler blames for each missed interval.

import { nestOf } from '../analysis/dependence.js';
import type { Bounds, Design, LoopPerformance } from '../design/design.js';
import { type Func, isMemoryAccess, isWiring, type Loop, type LoopInfo, type Op } from '../ir/ir.js';
import type { Program, Scope } from '../ir/ir.js';
import { coreOf, type Memory } from '../ir/storage.js';
import { calleesFirst, loopsOf } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import type { Message } from '../messages/message.js';
import { tripsOf } from '../schedule/performance.js';
import { describe, targetInterval } from '../transform/context.js';
import { variableOf } from './open-arrays.js';
import { type Limit, locationOf, type Part } from './point.js';
import type { Survey } from './survey.js';

/** One run of a body. */
interface Contents {
  operations: number;
  multiplications: number;
  /** Infinity where it cannot be unrolled. */
  flatOperations: number;
  /** The most times that anything in it runs. */
  copies: number;
  accesses: Map<Memory, number>;
  inner: Set<string>;
}

const isFree = (op: Op): boolean => isWiring(op) || ['constant', 'result', 'undefined'].includes(op.opcode);
const worst = ({ min, max }: Bounds): number => max ?? min;
const everyLoop = (loop: LoopPerformance): LoopPerformance[] => [loop, ...loop.loops.flatMap(everyLoop)];
const trips = (info: LoopInfo): number => Math.min(tripsOf(info).max, 2 ** 30);

function portsOf(memory: Memory): number {
  if (memory.kind === 'fifo') return 1;
  const { ports } = coreOf(memory);
  return memory.kind === 'register' || ports === 'unlimited' ? Infinity : ports === 'single' ? 1 : 2;
}

function limitIn({ id, remedy = '' }: Message): Limit {
  const suggested = /array_partition -type (\w+)(?: -factor (\d+))?(?: -dim (\d+))? \S+ (\S+)$/.exec(remedy);
  if (id !== engineMessages.tooFewPorts.id || !suggested) return { cause: 'other' };
  const [, type, factor, dim = 1, name] = suggested;
  return {
    cause: 'ports',
    name,
    suggestion: { type, ...(factor && { factor: Number(factor) }), dim: Number(dim) },
  };
}

class Profiler {
  readonly parts = new Map<string, Part>();
  private readonly known = new Map<Scope, Contents>();
  private readonly calls = new Map<Func, number>();
  private readonly loops: LoopPerformance[];
  private readonly misses: Message[];

  constructor(
    private readonly design: Design,
    private readonly survey: Survey,
    messages: Message[],
  ) {
    this.loops = design.functions.flatMap(({ loops }) => loops.flatMap(everyLoop));
    const ids = [engineMessages.tooFewPorts.id, engineMessages.carriedDependence.id];
    this.misses = messages.filter(({ id }) => ids.includes(id));
  }

  /** Its callers must have been visited. */
  visit(func: Func): void {
    const runs = this.calls.get(func) ?? 1;
    this.visitScope(func.scope, runs);
    const found = this.design.functions.find((each) => each.function === func.sourceName);
    if (!found) return;
    const [target, depth] = [targetInterval(func), worst(found.latency) + 1];
    const pipeline =
      target === undefined ? undefined : this.pipeline(func, worst(found.interval), target, depth);
    this.add(func, this.contentsOf(func.scope), { runs, cycles: runs * depth, pipeline });
  }

  private visitScope({ body }: Scope, runs: number): void {
    for (const op of body) {
      if (op.opcode === 'call') this.calls.set(op.callee, (this.calls.get(op.callee) ?? 0) + runs);
      if (op.opcode !== 'loop') continue;
      this.visitScope(op.inner, runs * trips(op.info));
      this.visitLoop(op, runs);
    }
  }

  /** The loops of a flattened nest share its cycles, and the innermost has its pipeline. */
  private visitLoop({ info, inner }: Loop, runs: number): void {
    const alike = this.loops.filter(({ position }) => position === info.position);
    const found = alike.find(({ tripCount }) => tripCount.max === trips(info)) ?? alike.at(0);
    if (!found) return;
    const { initiationInterval = 1, target = 1 } = found.pipeline ?? {};
    let pipeline =
      found.pipeline && this.pipeline(info, initiationInterval, target, worst(found.iterationLatency));
    let [body, iterations] = [this.contentsOf(inner), runs * trips(info)];
    for (const level of nestOf(info).toReversed()) {
      iterations /= trips(level);
      this.add(level, body, { runs: iterations, cycles: runs * worst(found.latency), pipeline });
      [body, pipeline] = [this.enclosed(level, body), undefined];
    }
  }

  private pipeline(
    holder: Func | LoopInfo,
    interval: number,
    target: number,
    depth: number,
  ): Part['pipeline'] {
    const subject = describe(holder).slice(1);
    const miss = this.misses.find(({ text }) => text.startsWith(subject, 1));
    return { interval, target, depth, limit: miss && limitIn(miss) };
  }

  /** A loop or function as its surroundings see it. */
  private enclosed(holder: Func | LoopInfo, body: Contents): Contents {
    const place = this.survey.placeOf(holder);
    const isLoop = 'tripCount' in holder;
    const count = isLoop ? trips(holder) : 1;
    const isKept = isLoop ? holder.tripCount.max !== count : holder.region !== undefined;
    return {
      ...body,
      flatOperations: place?.isGuarded || isKept ? Infinity : body.flatOperations * count,
      copies: body.copies * count,
      accesses: new Map([...body.accesses].map(([memory, each]) => [memory, each * count])),
      inner: place ? new Set([locationOf(place), ...body.inner]) : body.inner,
    };
  }

  private contentsOf(scope: Scope): Contents {
    let sum = this.known.get(scope);
    if (sum) return sum;
    sum = {
      operations: 0,
      multiplications: 0,
      flatOperations: 0,
      copies: 1,
      accesses: new Map(),
      inner: new Set(),
    };
    for (const op of scope.body) {
      const isOperator = op.opcode === 'call' && op.callee.operator === true;
      let nested: Contents | undefined;
      if (op.opcode === 'loop')
        nested = nestOf(op.info).reduceRight(
          (body, info) => this.enclosed(info, body),
          this.contentsOf(op.inner),
        );
      if (op.opcode === 'call' && !isOperator)
        nested = this.enclosed(op.callee, this.contentsOf(op.callee.scope));
      const own = Number(!isFree(op));
      sum.operations += nested?.operations ?? own;
      sum.flatOperations += nested?.flatOperations ?? own;
      sum.multiplications += nested?.multiplications ?? Number(isOperator || op.opcode.startsWith('mul'));
      sum.copies = Math.max(sum.copies, nested?.copies ?? 1);
      for (const [memory, count] of nested?.accesses ?? (isMemoryAccess(op) ? [[op.memory, 1] as const] : []))
        sum.accesses.set(memory, (sum.accesses.get(memory) ?? 0) + count);
      for (const location of nested?.inner ?? []) sum.inner.add(location);
    }
    this.known.set(scope, sum);
    return sum;
  }

  /** The copies of a loop or function are one part, since one directive reaches them all. */
  private add(
    holder: Func | LoopInfo,
    body: Contents,
    timing: Pick<Part, 'runs' | 'cycles' | 'pipeline'>,
  ): void {
    const place = this.survey.placeOf(holder);
    if (!place) return;
    const count = 'tripCount' in holder ? trips(holder) : 1;
    const earlier = this.parts.get(locationOf(place));
    const traffic: Part['traffic'] = {};
    for (const [memory, each] of body.accesses) {
      const [variable, busy] = [variableOf(memory.object), (timing.runs * count * each) / portsOf(memory)];
      if (busy > (traffic[variable] ?? 0)) traffic[variable] = busy;
    }
    for (const [variable, busy] of Object.entries(earlier?.traffic ?? {}))
      traffic[variable] = (traffic[variable] ?? 0) + busy;
    const flatOperations = body.flatOperations + (earlier ? (earlier.flat?.operations ?? Infinity) : 0);
    this.parts.set(locationOf(place), {
      function: place.function,
      label: place.label,
      allows: place.allows,
      inner: [...new Set([...body.inner, ...(earlier?.inner ?? [])])],
      cycles: timing.cycles + (earlier?.cycles ?? 0),
      runs: timing.runs + (earlier?.runs ?? 0),
      trips: Math.max(count, earlier?.trips ?? 0),
      isBounded: 'tripCount' in holder && holder.tripCount.max === count && earlier?.isBounded !== false,
      operations: body.operations + (earlier?.operations ?? 0),
      multiplications: body.multiplications + (earlier?.multiplications ?? 0),
      flat: Number.isFinite(flatOperations) ? { operations: flatOperations, copies: body.copies } : undefined,
      traffic,
      pipeline: earlier?.pipeline?.limit ? earlier.pipeline : timing.pipeline,
    });
  }
}

/** `program` is as it was scheduled. The top is last. */
export function profileOf(program: Program, design: Design, survey: Survey, messages: Message[]): Part[] {
  const profiler = new Profiler(design, survey, messages);
  for (const func of calleesFirst(program.top).toReversed()) if (!func.operator) profiler.visit(func);
  const [parts, top] = [
    [...profiler.parts.values()],
    locationOf(survey.placeOf(program.top) ?? { function: '' }),
  ];
  return [
    ...parts.filter((part) => locationOf(part) !== top),
    ...parts.filter((part) => locationOf(part) === top),
  ];
}

export const ASSUMED_TRIPS = 100;

/**
 * Points cannot be ranked by a latency that is unknown. This states a count for each loop that has no bound, once
 * only the counting of cycles is left to read it, and gives those loops.
 */
export function assumeTripCounts({ top }: Program): LoopInfo[] {
  const within = (scope: Scope): LoopInfo[] =>
    loopsOf(scope).flatMap(({ info, inner }) => [...nestOf(info), ...within(inner)]);
  const unbounded = calleesFirst(top)
    .flatMap(({ scope }) => within(scope))
    .filter((info) => tripsOf(info).max === Infinity);
  for (const info of unbounded)
    info.directives = [
      ...info.directives,
      { kind: 'loop_tripcount', function: '', options: { max: ASSUMED_TRIPS } },
    ];
  return unbounded;
}
