// The tasks of one block, and all that each must wait for: in its own iteration, and in earlier ones.

import { carriedDistance, mayOverlap, sharedLanes } from '../analysis/dependence.js';
import type { Directive } from '../directives/directive.js';
import { excludes } from '../ir/conditions.js';
import { guardHeap } from '../ir/heap-guard.js';
import {
  isEffect,
  isMemoryAccess,
  isTrue,
  type LoopInfo,
  type MemoryAccess,
  type Op,
  type Phi,
} from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { directivesAt, numberOption } from '../transform/context.js';
import type { OperationCosts } from './operation-costs.js';
import { sourcesOf, type Task, type Timing } from './schedule.js';

/** `to`, `distance` iterations later, starts after the cycle in which `from` does. */
export interface CarriedEdge {
  from: Task;
  to: Task;
  distance: number;
  /** `to` may also start in that cycle. */
  mayCoincide?: boolean;
}

export interface BlockContents {
  ops: Op[];
  /** The phis that the block itself commits. */
  phis: Phi[];
  /** Values that control logic or a register takes as the block ends, with the time that it needs. */
  sinks: [value: Op, delay: number][];
  /** A loop's condition, when the block is its whole body. */
  repeat?: Op;
  /** What the iterations of a pipeline run through. */
  nest?: LoopInfo[] | 'calls';
  /** Those of the loops and function around the block. */
  directives: Directive[];
  /** The block takes at least this many cycles. */
  leastLength?: number;
}

export interface TaskGraph {
  tasks: Task[];
  carried: CarriedEdge[];
  /** It must be done before the next iteration can start. */
  exit?: Task;
}

type AccessTask = Task & { op: MemoryAccess };

function directionOf(first: MemoryAccess, second: MemoryAccess): string {
  return first.opcode === 'read' ? 'war' : second.opcode === 'read' ? 'raw' : 'waw';
}

/** It only looks at a FIFO's state. */
function isLook({ opcode }: Op): boolean {
  return opcode === 'canPop' || opcode === 'canPush';
}

class GraphBuilder {
  readonly tasks: Task[] = [];
  readonly carried: CarriedEdge[] = [];
  private readonly producers = new Map<Op, Task>();

  constructor(
    private readonly contents: BlockContents,
    private readonly costs: OperationCosts,
  ) {}

  add(role: Task['role'], op: Op, timing: Timing, operands: Op[], delays?: number[]): Task {
    guardHeap('scheduling');
    const task: Task = {
      role,
      op,
      timing,
      forms: undefined,
      resource: undefined,
      inputs: [],
      cycle: 0,
      start: 0,
      end: 0,
      unit: 0,
      followsShared: false,
    };
    operands.forEach((operand, at) => {
      for (const source of sourcesOf(operand)) {
        const from =
          this.producers.get(source) ?? (source.opcode === 'parameter' ? this.argument(source) : undefined);
        if (from)
          task.inputs.push({ from, latency: from.timing.latency, delay: delays?.[at] ?? timing.delay });
      }
    });
    if (role === 'operation' || role === 'phi') this.producers.set(op, task);
    this.tasks.push(task);
    return task;
  }

  private argument(parameter: Op): Task | undefined {
    const delay = this.costs.argumentDelay();
    return delay > 0
      ? this.add('operation', parameter, { latency: 0, delay, outputDelay: 0 }, [])
      : undefined;
  }

  /**
   * In a pipeline, a look that waited would hold up the next iteration's transfer, and the read of an input
   * would find the next call's value there. Neither has an effect for a guard to prevent.
   */
  private awaitsGuard(op: Op): boolean {
    const readsInput = op.opcode === 'read' && op.memory.kind === 'register' && !op.scope.loop;
    return !this.contents.nest || !(isLook(op) || readsInput);
  }

  addOperations(interval: number): void {
    for (const op of this.contents.ops) {
      const { timing, resource, operandDelays, straddling } = this.costs.of(op, interval);
      const guards = isEffect(op) && this.awaitsGuard(op) ? [op.guard] : [];
      const operands = op.opcode === 'result' ? [op.source] : [...op.args, ...guards];
      const task = this.add('operation', op, timing, operands, operandDelays);
      task.resource = resource;
      task.forms = straddling && { whole: timing, straddling };
    }
  }

  orderAccesses(): void {
    const byMemory = new Map<Memory, AccessTask[]>();
    let lastTransfer: AccessTask | undefined;
    let lastPop: AccessTask | undefined;
    for (const task of this.tasks.filter(
      (each): each is AccessTask => each.role === 'operation' && isMemoryAccess(each.op),
    )) {
      const { memory, opcode, guard } = task.op;
      if (byMemory.has(memory)) byMemory.get(memory)?.push(task);
      else byMemory.set(memory, [task]);
      // A word that has been waited for may be the sign that another stream is ready.
      if (lastPop && isLook(task.op) && !memory.unordered && !excludes(lastPop.op.guard, guard))
        task.inputs.push({ from: lastPop, latency: 0 });
      if ((opcode !== 'pop' && opcode !== 'push' && !memory.ordered) || memory.unordered) continue;
      // Streams keep their order, and a reply is not waited for in the cycle that sends the request.
      const awaitsReply =
        lastTransfer?.op.opcode === 'push' && opcode === 'pop' && !excludes(lastTransfer.op.guard, guard);
      const latency = lastTransfer?.op.memory.pause ?? Number(awaitsReply && memory.pause === undefined);
      if (lastTransfer) task.inputs.push({ from: lastTransfer, latency });
      for (const [other, accesses] of opcode === 'push' && memory.pause !== undefined ? byMemory : [])
        if (other.unordered) task.inputs.push({ from: accesses[accesses.length - 1], latency: 0 });
      lastTransfer = task;
      if (opcode === 'pop') lastPop = task;
    }
    for (const [memory, accesses] of byMemory) {
      if (memory.kind === 'ram' && !memory.volatile) this.orderByAddress(accesses);
      else this.orderStrictly(accesses);
      if (memory.kind === 'fifo') this.stageInTurn(accesses);
    }
  }

  /** Data that entered a FIFO's staging register early would need a register of its own after it. */
  private stageInTurn(accesses: AccessTask[]): void {
    accesses.forEach(({ op }, at) => {
      const data = op.args.at(-1);
      if (at === 0 || data?.opcode !== 'result' || data.source.opcode !== 'call') return;
      const before = accesses[at - 1];
      if (data.source.callee.unit?.stagesWrites && data.source.id > before.op.id)
        this.producers.get(data.source)?.inputs.push({ from: before, latency: 0 });
    });
  }

  /** The user's word on whether two accesses depend on each other. */
  private statement(
    first: MemoryAccess,
    second: MemoryAccess,
    type: 'intra' | 'inter',
  ): Directive | undefined {
    return this.contents.directives.findLast((directive) => {
      const { direction, type: stated = 'inter' } = directive.options;
      const applies =
        directive.kind === 'dependence' &&
        (directive.subject === undefined ||
          (sharedLanes(first, second) ?? [first.memory]).every(({ directives }) =>
            directives.includes(directive),
          ));
      return (
        applies &&
        stated === type &&
        (direction === undefined || String(direction).toLowerCase() === directionOf(first, second))
      );
    });
  }

  private isWaived(directive: Directive | undefined): boolean {
    // A bare pragma waives, where the bare command asserts.
    const { dependent = directive?.position === undefined || directive.options.distance !== undefined } =
      directive?.options ?? {};
    return directive !== undefined && dependent === false;
  }

  private orderByAddress(accesses: AccessTask[]): void {
    const { nest } = this.contents;
    const carry = (from: AccessTask, to: AccessTask): void => {
      const stated = this.statement(from.op, to.op, 'inter');
      const nearest = nest && carriedDistance(from.op, to.op, nest);
      if (nearest === undefined) return;
      const found = Math.max(nearest, to.op.pattern?.isBypassed ? 2 : 1);
      const { context } = this.costs;
      const rare = directivesAt(context, from.op, 'occurrence').find((each) =>
        directivesAt(context, to.op, 'occurrence').includes(each),
      );
      const claims = [numberOption(stated, 'distance') ?? 1, numberOption(rare, 'cycle') ?? 1];
      const distance = this.isWaived(stated) ? Infinity : Math.max(found, ...claims);
      if (stated && (claims[0] > found || distance === Infinity)) context.waivers.add(stated);
      if (rare && claims[1] > found) context.waivers.add(rare);
      if (distance !== Infinity) this.carried.push({ from, to, distance });
    };
    const writes: AccessTask[] = [];
    accesses.forEach((later, at) => {
      for (const earlier of later.op.opcode === 'write' ? accesses.slice(0, at) : writes) {
        guardHeap('scheduling');
        const conflicts =
          !later.op.pattern?.isBypassed &&
          mayOverlap(earlier.op, later.op) &&
          !excludes(earlier.op.guard, later.op.guard);
        const stated = conflicts ? this.statement(earlier.op, later.op, 'intra') : undefined;
        if (stated && this.isWaived(stated)) this.costs.context.waivers.add(stated);
        if (conflicts && !this.isWaived(stated)) later.inputs.push({ from: earlier, latency: 1 });
        else carry(earlier, later);
        carry(later, earlier);
      }
      if (later.op.opcode === 'write') writes.push(later);
    });
  }

  /** One transfer a cycle, in order. Looking at a FIFO's state, or at an in-out port, takes no cycle. */
  private orderStrictly(accesses: AccessTask[]): void {
    const takesCycle = ({ op }: AccessTask): boolean =>
      !isLook(op) && (op.opcode !== 'read' || op.memory.volatile === true);
    const isBarrier = (task: AccessTask): boolean => takesCycle(task) && isTrue(task.op.guard);
    let recent: AccessTask[] = [];
    for (const task of accesses) {
      for (const earlier of recent) {
        guardHeap('scheduling');
        if (!excludes(earlier.op.guard, task.op.guard))
          task.inputs.push({ from: earlier, latency: takesCycle(earlier) ? 1 : 0 });
      }
      recent = isBarrier(task) ? [task] : [...recent, task];
    }
    // Each call has in-out ports of its own, as far as the design can know.
    if (!this.contents.nest || (accesses[0].op.memory.kind === 'register' && !accesses[0].op.memory.volatile))
      return;
    const firstBarrier = accesses.findIndex(isBarrier);
    for (const from of recent) {
      const mayCoincide = !takesCycle(from);
      for (const to of firstBarrier < 0 ? accesses : accesses.slice(0, firstBarrier + 1))
        if (from !== to && (!mayCoincide || takesCycle(to)))
          this.carried.push({ from, to, distance: 1, mayCoincide });
    }
  }
}

export function buildTaskGraph(
  contents: BlockContents,
  costs: OperationCosts,
  interval: number,
  controlDelay: number,
): TaskGraph {
  const builder = new GraphBuilder(contents, costs);
  const delayOnly = (delay: number): Timing => ({ latency: 0, delay, outputDelay: 0 });
  const starts = contents.phis.map((phi) => builder.add('phi', phi, delayOnly(0), []));
  builder.addOperations(interval);
  builder.orderAccesses();
  contents.phis.forEach((phi, at) => {
    const commit = builder.add('commit', phi, delayOnly(loadDelay(phi, costs)), [phi.next]);
    commit.inputs.push({ from: starts[at], latency: 0 });
    if (contents.nest) builder.carried.push({ from: commit, to: starts[at], distance: 1 });
  });
  for (const [value, delay] of contents.sinks) builder.add('sink', value, delayOnly(delay), [value]);
  const exit =
    contents.repeat && builder.add('sink', contents.repeat, delayOnly(controlDelay), [contents.repeat]);
  return { tasks: builder.tasks, carried: builder.carried, exit };
}

/** A constant start uses the register's own set and reset; any other needs a multiplexer. */
export function loadDelay({ initial, width }: Phi, costs: OperationCosts): number {
  return initial.opcode === 'constant' || initial.opcode === 'undefined' ? 0 : costs.multiplex(2, width);
}
