// The time and the shared hardware that each operation of one function needs.

import type { MemoryUse } from '../analysis/memory-use.js';
import { Arrivals } from '../analysis/arrivals.js';
import { findInnerSums, type InnerSum } from '../analysis/inner-sums.js';
import { multiplierShape } from '../analysis/multiplier.js';
import type { Device, MultiplierShape } from '../device/device.js';
import { dspCount } from '../device/multiplier.js';
import type { Directive, Settings } from '../directives/directive.js';
import { type Func, isMemoryAccess, type Op, type Program } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { forEachOp } from '../ir/walk.js';
import { enclosingPipeline, targetInterval } from '../transform/context.js';
import { MemoryCosts } from './memory-costs.js';
import type { PerformanceModel } from './performance.js';
import { isFree, onlyBlock, type Resource, type Schedule, type Timing } from './schedule.js';

export interface ScheduleContext {
  device: Device;
  /** The nanoseconds of a cycle that logic may use. */
  budget: number;
  use: MemoryUse;
  settings: Settings;
  sites: Program['sites'];
  /** Knows the cycles of the callees. */
  model: PerformanceModel;
  /** The dependence directives that have taken away an order that the compiler would have kept. */
  waivers: Set<Directive>;
  /** Callees are scheduled before their callers. */
  schedules: Map<Func, Schedule>;
}

export interface Cost {
  timing: Timing;
  resource?: Resource;
  straddling?: Timing;
  /** The delay from each argument, and then from the guard, where they differ from `timing.delay`. */
  operandDelays?: number[];
}

const LUT_INPUTS = 6;
const MOST_MULTIPLIER_STAGES = 18;

function combinational(delay: number): Timing {
  return { latency: 0, delay, outputDelay: 0 };
}

const isConstant = ({ opcode }: Op): boolean => opcode === 'constant';

function isGate({ opcode }: Op): boolean {
  return opcode === 'and' || opcode === 'or' || opcode === 'xor' || opcode === 'select';
}

function isComparison({ opcode }: Op): boolean {
  return opcode === 'eq' || opcode === 'ult' || opcode === 'slt';
}

function variableBits({ args }: Op): number {
  return args.reduce((bits, arg) => bits + (arg.opcode === 'constant' ? 0 : arg.width), 0);
}

export function isMultiplier({ opcode }: Op): boolean {
  return opcode === 'mul' || opcode === 'muladd';
}

export class OperationCosts {
  /** How many places in the function use each memory, kind of multiplier and operator. */
  private readonly users = new Map<Memory | Func | string, number>();
  private readonly writers = new Map<Memory, number>();
  private readonly resources = new Map<Memory | Func | string, Resource>();
  /** The signals that the LUT of a gate has, with the gates before it that fit in. */
  private readonly lutInputs = new Map<Op, number>();
  private readonly memories: MemoryCosts;

  constructor(
    private readonly func: Func,
    readonly context: ScheduleContext,
  ) {
    this.memories = new MemoryCosts(context);
    const count = (key: Memory | Func | string): unknown =>
      this.users.set(key, (this.users.get(key) ?? 0) + 1);
    const pipelines = new Set<unknown>();
    forEachOp(func.scope, (op) => {
      for (const memory of op.width === 0 && op.opcode !== 'loop' ? context.use.of(op).written : [])
        this.writers.set(memory, (this.writers.get(memory) ?? 0) + 1);
      if (isMemoryAccess(op)) count(op.memory);
      else if (op.opcode === 'call' && !op.callee.operator)
        new Set([...context.use.of(op).read, ...context.use.of(op).written]).forEach(count);
      else if (op.opcode === 'call' || isMultiplier(op)) {
        count(this.unitKind(op));
        pipelines.add(enclosingPipeline(func, op.scope));
      }
    });
    this.mayShare = pipelines.size > 1 || !func.operator;
    const wished = func.unit?.latency ?? 0;
    this.wishedLatency = wished > 0 && func.scope.body.filter(needsTask).length === 1 ? wished : 0;
    this.innerSums = context.device.timing.hasThreeInputAdders
      ? findInnerSums(func, new Arrivals(context.device, context.budget))
      : new Map<Op, InnerSum>();
  }

  private readonly mayShare: boolean;
  /** The stages that a directive asks of an operator that is one multiplier. */
  private readonly wishedLatency: number;
  private readonly innerSums: Map<Op, InnerSum>;

  private unitKind(op: Op): Func | string {
    return op.opcode === 'call'
      ? op.callee
      : `${op.opcode} of ${dspCount(this.context.device, multiplierShape(op))} DSPs`;
  }

  private resource(key: Memory | Func | string, make: () => Resource): Resource {
    let resource = this.resources.get(key);
    if (!resource) this.resources.set(key, (resource = make()));
    return resource;
  }

  multiplex(inputs: number, width: number): number {
    return inputs > 1 ? this.context.device.timing.multiplex(inputs, width) : 0;
  }

  /** `interval` is that of the pipeline being tried, or Infinity. */
  of(op: Op, interval: number): Cost {
    const { timing } = this.context.device;
    const [first] = op.args;
    if (isGate(op)) return this.ofGate(op);
    if (isComparison(op) && variableBits(op) <= LUT_INPUTS) {
      this.lutInputs.set(op, variableBits(op));
      return { timing: combinational(timing.logic) };
    }
    if (isMemoryAccess(op))
      return this.memories.of(op, this.users.get(op.memory) ?? 1, this.writers.get(op.memory) ?? 1, interval);
    switch (op.opcode) {
      case 'add':
      case 'sub': {
        const [delay, inner] = [timing.add(op.width), this.innerSums.get(op)];
        const operandDelays =
          inner === undefined
            ? undefined
            : op.args.map((_, at) =>
                at === inner?.at ? Math.max(0, delay - timing.add(inner.width)) : delay,
              );
        return { timing: combinational(delay), operandDelays };
      }
      case 'eq':
        return { timing: combinational(timing.equal(first.width)) };
      case 'ult':
      case 'slt':
        return { timing: combinational(timing.compare(first.width)) };
      case 'shl':
      case 'lshr':
      case 'ashr':
        if (first.opcode === 'constant' && op.args[1].width <= LUT_INPUTS)
          return { timing: combinational(timing.logic) };
        return { timing: combinational(timing.shift(op.width, op.args[1].width)) };
      case 'mux': {
        const isTable =
          op.args.every((arg, at) => at === 0 || arg.opcode === 'constant') && first.width <= LUT_INPUTS;
        return {
          timing: combinational(isTable ? timing.logic : timing.multiplex(op.args.length - 1, op.width)),
        };
      }
      case 'mul':
      case 'muladd':
        return this.ofMultiplier(op, interval);
      case 'call':
        return this.ofOperator(op, op.callee, interval);
      case 'result':
        return { timing: combinational(0) };
      default:
        throw new Error(`'${op.opcode}' reached the scheduler`);
    }
  }

  private ofGate(op: Op): Cost {
    const { timing } = this.context.device;
    if (op.opcode === 'select' && isConstant(op.args[1]) && isConstant(op.args[2])) {
      // Each bit is a constant, the condition or its inverse, which the next LUT takes in.
      return { timing: combinational(0) };
    }
    const delay = op.opcode === 'select' ? timing.multiplex(2, op.width) : timing.logic;
    const inputsOf = (arg: Op): number | undefined =>
      arg.width !== op.width && arg.width !== 1
        ? undefined
        : this.lutInputs.get(arg.opcode === 'not' ? arg.args[0] : arg);
    let inputs = op.args.filter(({ opcode }) => opcode !== 'constant').length;
    const operandDelays = op.args.map((arg) => {
      const more = (inputsOf(arg) ?? Infinity) - 1;
      if (inputs + more > LUT_INPUTS) return delay;
      inputs += more;
      return Math.max(0, delay - Math.min(timing.logic, timing.multiplex(2, op.width)));
    });
    this.lutInputs.set(op, inputs);
    return { timing: combinational(delay), operandDelays };
  }

  /** An operator with no parameters has nothing to choose between. */
  private operandDelay({ args }: Op, sharers: number): number {
    return args.length === 0 ? 0 : this.multiplex(sharers, args[0].width);
  }

  /** The multiplexer in front of a unit that this operation is likely to share. */
  private sharingDelay(op: Op, interval: number): number {
    const users = this.users.get(this.unitKind(op)) ?? 1;
    const isAlone =
      interval === 1 &&
      (!this.mayShare || targetInterval(this.func) !== undefined || this.usersIn(op) === users);
    return isAlone ? 0 : this.operandDelay(op, Math.min(users, MOST_SHARERS));
  }

  private readonly scopeUsers = new Map<Op['scope'], Map<Func | string, number>>();

  private usersIn(op: Op): number {
    let counts = this.scopeUsers.get(op.scope);
    if (!counts) {
      this.scopeUsers.set(op.scope, (counts = new Map<Func | string, number>()));
      for (const each of op.scope.body) {
        if (each.opcode === 'call' || isMultiplier(each))
          counts.set(this.unitKind(each), (counts.get(this.unitKind(each)) ?? 0) + 1);
      }
    }
    return counts.get(this.unitKind(op)) ?? 0;
  }

  private stagesFor(shape: MultiplierShape, sharing: number): number {
    const { device, budget } = this.context;
    const delay = (stages: number): number => device.timing.multiply(shape, stages);
    const floor = delay(MOST_MULTIPLIER_STAGES);
    let stages = 0;
    while (delay(stages) + (stages > 0 ? sharing : 0) > budget && delay(stages) > floor) stages++;
    return stages;
  }

  private ofMultiplier(op: Op, interval: number): Cost {
    const { device, budget } = this.context;
    const shape = multiplierShape(op);
    const inLuts = dspCount(device, shape) === 0;
    const wanted = inLuts ? 0 : this.sharingDelay(op, interval);
    const latency = op.opcode === 'muladd' ? 0 : Math.max(this.stagesFor(shape, wanted), this.wishedLatency);
    const own = op.opcode === 'muladd' ? device.timing.multiplyAdd : device.timing.multiply(shape, latency);
    const sharing = own + wanted <= budget ? wanted : 0;
    const kind = `${this.unitKind(op) as string}, latency ${latency}`;
    const half = device.timing.multiply(shape, 1);
    const mayStraddle =
      op.opcode === 'mul' && latency === 0 && sharing === 0 && !inLuts && !this.func.operator;
    return {
      timing: { latency, delay: own + sharing, outputDelay: own },
      straddling: mayStraddle ? { latency: 1, delay: half, outputDelay: half } : undefined,
      resource: sharing > 0 ? this.resource(kind, () => ({ name: 'multiplier' })) : undefined,
      operandDelays:
        op.opcode === 'muladd' ? [own + sharing, own + sharing, device.timing.dspAdd + sharing] : undefined,
    };
  }

  private ofOperator(op: Op, callee: Func, interval: number): Cost {
    const schedule = this.context.schedules.get(callee);
    const block = schedule && onlyBlock(schedule.body);
    if (!block) throw new Error(`the operator ${callee.name} is not one block`);
    const latency = block.length - 1;
    const latest = (cycle: number): number =>
      block.tasks.reduce((time, { cycle: first, timing, start, end }) => {
        if (first + timing.latency === cycle) return Math.max(time, end);
        return first === cycle ? Math.max(time, start + timing.delay) : time;
      }, 0);
    const { limit, fewest } = callee.unit ?? {};
    const alwaysShared = limit !== undefined || fewest;
    const users = this.users.get(callee) ?? 1;
    const sharing = alwaysShared
      ? this.operandDelay(op, Math.ceil(users / (limit ?? 1)))
      : latency > 0
        ? this.sharingDelay(op, interval)
        : 0;
    const make = (): Resource => ({
      name: callee.sourceName.replace(/^__hlsh_|_unit\d+$/g, ''),
      limit,
      fewest,
      alwaysShared,
    });
    const resource = sharing > 0 || alwaysShared ? this.resource(callee, make) : undefined;
    const inside = Math.max(0, latest(0) - this.argumentDelay(callee));
    return { timing: { latency, delay: inside + sharing, outputDelay: latest(latency) }, resource };
  }

  /** When an operator's arguments are ready: a multiplexer in its caller may come first. */
  argumentDelay({ operator, library, unit }: Func = this.func): number {
    const isShared = !unit || unit.limit !== undefined || unit.fewest === true || unit.latency !== 0;
    return operator && library && isShared ? this.multiplex(MOST_SHARERS, 32) : 0;
  }
}

/** The most operations that one multiplier or operator is planned to serve through one multiplexer. */
export const MOST_SHARERS = 8;

export function needsTask(op: Op): boolean {
  return (
    !isFree(op) && !(op.opcode === 'result' && (op.source.opcode !== 'call' || !op.source.callee.operator))
  );
}
