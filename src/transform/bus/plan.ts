// Plans one function's use of the buses: which accesses share a request, how early each request is made,
// and where writes must have landed before the function goes on.

import { LinearAnalysis } from '../../analysis/linear.js';
import { RunFinder } from '../../analysis/runs.js';
import {
  type Func,
  isMemoryAccess,
  isPlain,
  isTrue,
  type Loop,
  type MemoryAccess,
  type Op,
  type Scope,
} from '../../ir/ir.js';
import { type Bus, mayOverlap, type Memory } from '../../ir/storage.js';
import { forEachOp, loopsOf } from '../../ir/walk.js';
import { engineMessages } from '../../messages/catalogue/engine.js';
import { interfaceMessages } from '../../messages/catalogue/interface.js';
import type { Reporter } from '../../messages/message.js';
import { describe, directiveOf, targetInterval } from '../context.js';
import { isQueueOf } from './burst-queues.js';
import { burstOver, isIndependent, placeOf, touches, type Transfer, type Way } from './bursts.js';
import { busPlaceOf, isAxi } from './buses.js';
import { accessesIn, distanceBetween, isWaived, PLACE_BITS } from './hazards.js';

/** Writes that may not have landed: those of one access, or of a loop. */
interface Pending {
  op: MemoryAccess | Loop;
  bus: Bus;
  memories: Memory[];
  /** Absent for a loop with several requests. */
  transfer?: Transfer;
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

function isOnBus({ memory }: MemoryAccess): boolean {
  return memory.bus !== undefined;
}

/** Whether the scope both asks an hls::burst_maxi for words and waits for its writes to land. */
function asksAndAwaits(scope: Scope, port: Memory): boolean {
  const has = (way: Way, role: 'requests' | 'replies'): boolean =>
    accessesIn(scope, ({ memory }) => isQueueOf(port, memory, way, role)).length > 0;
  return has('read', 'requests') && has('write', 'replies');
}

export class BusPlan {
  readonly transfers = new Map<MemoryAccess, Transfer>();
  /** The requests that are made just before an operation. */
  readonly requests = new Map<Op, Transfer[]>();
  /** The buses whose writes are waited for just after an operation, with a request that moves nothing. */
  readonly fences = new Map<Op, Bus[]>();
  /** The scopes in which one iteration's accesses must be over before the next one's begin. */
  readonly serialized = new Set<Scope>();
  readonly linear = new LinearAnalysis();

  constructor(
    func: Func,
    mastered: Memory[],
    private readonly buses: Bus[],
    private readonly report: Reporter,
  ) {
    this.findBursts(
      func.scope,
      this.buses.flatMap((bus) => (['read', 'write'] as const).map((way) => [bus, way] as const)),
    );
    const planner = new ScopePlanner(this, func.scope);
    planner.settle(() => true);
    const manual = mastered.filter((port) => asksAndAwaits(func.scope, port));
    this.orderIterations(func, manual);
    this.orderCalls(func, manual);
    for (const transfer of new Set(this.transfers.values())) this.announce(transfer);
  }

  /** A pipeline would ask for the next iteration's words before this one's writes are answered. */
  private orderIterations(func: Func, manual: Memory[]): void {
    forEachOp(func.scope, (op) => {
      if (op.opcode === 'loop' && manual.some((port) => asksAndAwaits(op.inner, port) && !isWaived(op, port)))
        this.serialized.add(op.inner);
    });
  }

  /** A call that starts before the last has ended could read a word ahead of that one's write to it. */
  private orderCalls(func: Func, manual: Memory[]): void {
    const accesses = accessesIn(func.scope, isOnBus);
    const [read, written] = (['read', 'write'] as const).map((way) => [
      ...new Set(accesses.flatMap(({ opcode, memory }) => (opcode === way ? memory : []))),
    ]);
    const both = read.find((memory) => written.some((other) => mayOverlap(memory, other))) ?? manual.at(0);
    if (!both) return;
    if (targetInterval(func) !== undefined) this.serialized.add(func.scope);
    const reason = `the next call could read '${both.object.name}' before this one's writes have landed`;
    forEachOp(func.scope, (op) => {
      const pipeline = op.opcode === 'loop' ? directiveOf(op.info, 'pipeline') : undefined;
      if (op.opcode !== 'loop' || !pipeline?.options.rewind) return;
      const plain = { ...pipeline, options: { ...pipeline.options, rewind: false } };
      op.info.directives = op.info.directives.map((each) => (each === pipeline ? plain : each));
      this.report(engineMessages.noEffect({ reason, where: `rewind on ${describe(op.info)}` }));
    });
  }

  private announce({ bus, way, accesses, over }: Transfer): void {
    const [{ memory, position }] = accesses;
    if (!over && accesses.length === 1) return;
    let count: number | undefined = 0;
    for (const access of accesses) {
      let times: number | undefined = 1;
      for (let { scope } = access; over && scope.loop && scope !== over.loop.scope; { scope } = scope.loop) {
        const { min, max } = scope.loop.info.tripCount;
        times = times && min === max ? times * min : undefined;
      }
      count = count === undefined || times === undefined ? undefined : count + times;
    }
    const length = count === undefined ? 'variable length' : `length ${count}`;
    this.report(interfaceMessages.burst({ way, length, bus: bus.name, name: memory.object.name, position }));
  }

  private findBursts(scope: Scope, wanted: (readonly [Bus, Way])[]): void {
    for (const loop of loopsOf(scope)) {
      const left = wanted.filter(([bus, way]) => {
        const burst = burstOver(loop, bus, way, this.linear);
        if (typeof burst === 'object') {
          for (const access of burst.accesses) this.transfers.set(access, burst);
          append(this.requests, loop, burst);
        }
        if (typeof burst !== 'string') return false;
        for (const { memory, opcode, position } of loop.inner.body.filter(isMemoryAccess)) {
          if (memory.bus === bus && opcode === way)
            this.report(
              interfaceMessages.noBurst({
                way,
                name: memory.object.name,
                position,
                loop: describe(loop.info),
                why: burst,
              }),
            );
        }
        return true;
      });
      this.findBursts(loop.inner, left);
    }
  }
}

class ScopePlanner {
  pending: Pending[] = [];
  /** The latest request of each bus and way, while more accesses may join it. */
  private readonly open = new Map<string, Transfer>();
  /** The read before which the requests of later reads may be made too. */
  private leader: MemoryAccess | undefined;
  private readonly places: Map<Op, number>;

  constructor(
    private readonly plan: BusPlan,
    private readonly scope: Scope,
  ) {
    this.places = new Map(scope.body.map((op, at) => [op, at]));
    for (const op of scope.body) {
      if (isMemoryAccess(op) && op.memory.bus) this.access(op);
      else if (op.opcode === 'loop') this.loop(op);
      else if (op.opcode === 'call' && !op.callee.operator) this.call(op.callee);
      else if (isMemoryAccess(op) && op.opcode === 'pop') this.interrupt('read');
      // A word sent to a stream after a loop may tell someone that the loop's data is in memory.
      else if (op.opcode === 'push') this.settle((write) => write.op.opcode === 'loop');
      // Another bus may reach the same words.
      this.settle(({ memories }) => memories.some(({ alias }) => alias));
    }
  }

  private interrupt(...ways: Way[]): void {
    for (const [key, { way }] of this.open) if (ways.includes(way)) this.open.delete(key);
    if (ways.includes('read')) this.leader = undefined;
  }

  /** Waits for the writes of every bus on which one matches. */
  settle(matches: (write: Pending) => boolean): void {
    for (const bus of new Set(this.pending.filter(matches).map((write) => write.bus))) {
      const writes = this.pending.filter((write) => write.bus === bus);
      const { op, transfer } = writes[writes.length - 1];
      const coversAll = isTrue(op.guard) || writes.every((write) => write.op.guard === op.guard);
      if (transfer && coversAll) transfer.isAwaited = true;
      else append(this.plan.fences, op, bus);
      this.pending = this.pending.filter((write) => write.bus !== bus);
      this.interrupt('read', 'write');
    }
  }

  private call(callee: Func): void {
    const isSeen = touches(callee.scope, ({ memory }) => memory.bus !== undefined || memory.kind === 'fifo');
    if (isSeen) this.settle(() => true);
    this.interrupt('read', 'write');
  }

  private loop(loop: Loop): void {
    // Outside loops it costs little to allow for arguments that overlap.
    const mayRead = (op: MemoryAccess, { memories }: Pending): boolean =>
      isOnBus(op) && op.opcode === 'read' && (!this.scope.loop || memories.includes(op.memory));
    this.settle((write) => touches(loop.inner, (op) => mayRead(op, write)));
    this.interrupt('read', 'write');
    const inner = new ScopePlanner(this.plan, loop.inner);
    const written = new Set(
      accessesIn(loop.inner, (op) => isOnBus(op) && op.opcode === 'write').map(({ memory }) => memory),
    );
    const carried = [...written].filter((memory) => !isIndependent(loop, memory, this.plan.linear));
    inner.settle(({ memories }) => memories.some((memory) => carried.includes(memory)));
    if (carried.length > 0) this.plan.serialized.add(loop.inner);
    for (const bus of new Set([...written].flatMap((memory) => memory.bus ?? []))) {
      const transfer = this.plan.requests.get(loop)?.find((each) => each.bus === bus && each.way === 'write');
      const memories = [...written].filter((memory) => memory.bus === bus);
      if (transfer ?? inner.pending.some((write) => write.bus === bus))
        this.pending.push({ op: loop, bus, memories, transfer });
    }
  }

  private conflicts(read: MemoryAccess, { op, memories }: Pending): boolean {
    const isSame = memories.includes(read.memory);
    if (op.opcode === 'loop' || !isSame)
      return isSame || (!this.scope.loop && (op.opcode === 'loop' || memories[0].volatile === true));
    return (distanceBetween(read, op, this.plan.linear) ?? 0n) === 0n;
  }

  private continues({ accesses: [first], length }: Transfer, op: MemoryAccess): boolean {
    const { linear } = this.plan;
    const [start, place] = [placeOf(first, linear), placeOf(op, linear)];
    if (!start || !place || first.memory.object !== op.memory.object || first.guard !== op.guard)
      return false;
    return new RunFinder(linear, PLACE_BITS, () => undefined).distance(place, start) === length;
  }

  private isKnownAt(values: Op[], leader: Op): boolean {
    const cone = new Set(values);
    for (const op of cone) {
      if ((this.places.get(op) ?? -1) < (this.places.get(leader) ?? 0)) continue;
      if (!isPlain(op)) return false;
      for (const arg of op.args) cone.add(arg);
    }
    return true;
  }

  private request(op: MemoryAccess, bus: Bus, way: Way): Transfer {
    const transfer: Transfer = { bus, way, accesses: [], length: 0n };
    const { leader } = this;
    const isEarly = way === 'read' && leader && this.isKnownAt([op.args[0], op.guard], leader);
    if (way === 'read' && !isEarly) this.leader = op;
    append(this.plan.requests, isEarly ? leader : op, transfer);
    return transfer;
  }

  private access(op: MemoryAccess): void {
    const { memory } = op;
    const [bus, way] = [memory.bus, op.opcode as Way];
    // Its loop has asked for it.
    if (!bus || this.plan.transfers.has(op)) return;
    if (way === 'read') this.settle((write) => this.conflicts(op, write));
    // ap_bus has one channel for both.
    if (way === 'read' && !isAxi(memory)) this.open.delete(`${bus.name} write`);
    const key = `${bus.name} ${way}`;
    const open = this.open.get(key);
    const transfer = open && this.continues(open, op) ? open : this.request(op, bus, way);
    this.open.set(key, transfer);
    transfer.accesses.push(op);
    transfer.length += BigInt(busPlaceOf(memory).size);
    this.plan.transfers.set(op, transfer);
    if (way === 'write') this.pending.push({ op, bus, memories: [memory], transfer });
  }
}
