// Turns reads and writes of mastered ports into transfers on their bus's FIFOs: a request is pushed, and
// its words are then popped or pushed. Words narrower than the bus are picked out, or put together, here.

import { bitLength } from '../../ir/bits.js';
import {
  type Func,
  isMemoryAccess,
  isPlain,
  isZero,
  type Loop,
  type MemoryAccess,
  type Op,
  type Program,
  type Scope,
} from '../../ir/ir.js';
import { wordCount } from '../../ir/layout.js';
import type { Bus, Memory } from '../../ir/storage.js';
import { calleesFirst, isWithin, loopsOf, someOp } from '../../ir/walk.js';
import type { PassContext } from '../context.js';
import { localRegister, pauseMemory } from '../../ir/local-memories.js';
import { mark, pause, wait } from '../pause.js';
import { promoteRegisters } from '../promote-registers.js';
import { Simplifier } from '../simplify.js';
import { strideOf, type Transfer, type Way } from './bursts.js';
import { assignBuses, busPlaceOf, isAxi } from './buses.js';
import { addLane, laneOf, LONGEST_BITS, roundTripOf } from './lanes.js';
import { lowerManualBursts } from './manual-bursts.js';
import { BusPlan } from './plan.js';
import { orderProcesses } from './process-order.js';
import { widenBus } from './widen.js';

/** The word that is being taken apart or put together. */
interface Assembly {
  word: Memory;
  /** For a write its strobes; for a read, whether the word has been fetched. */
  marks: Memory;
  /** The transfer starts with the first part of a word. */
  isAligned: boolean;
}

/** The addresses of one word of a bus. */
function spanOf({ bus, accesses: [{ memory }] }: Transfer): number {
  return isAxi(memory) ? bus.dataWidth / 8 : 1;
}

function isNarrow(transfer: Transfer): boolean {
  return transfer.accesses.some(({ memory }) => busPlaceOf(memory).size < spanOf(transfer));
}

function usesBus(op: Op): boolean {
  return isMemoryAccess(op) && (op.memory.bus ?? op.memory.object.burstsOf) !== undefined;
}

function isSingle({ accesses, over }: Transfer): boolean {
  return accesses.length === 1 && !over;
}

function lengthWidthOf(transfer: Transfer): number {
  const trips = transfer.over ? transfer.over.loop.info.tripCount.max : 1;
  if (isSingle(transfer) || trips === undefined) return isSingle(transfer) ? 0 : LONGEST_BITS;
  const span = BigInt(spanOf(transfer));
  const last = transfer.length * BigInt(trips) - 1n + (isNarrow(transfer) ? span - 1n : 0n);
  return Math.min(LONGEST_BITS, bitLength(last / span));
}

class BusLowering extends Simplifier {
  private readonly assemblies = new Map<Transfer, Assembly>();
  private readonly copied = new Set<Op>();
  private readonly bases = new Map<Memory, Op>();

  constructor(
    program: Program,
    private readonly func: Func,
    private readonly plan: BusPlan,
    private readonly mastered: Memory[],
    /** What the function shares with other processes, so that they take turns. */
    private readonly turns: Memory[],
  ) {
    super(program);
  }

  private get always(): Op {
    return this.build.bit(true);
  }

  private roundTrip(bus: Bus, way: Way): number {
    const memories = this.mastered.filter((memory) => memory.bus === bus);
    return roundTripOf(memories, way);
  }

  /** Builds a value ahead of its place. Within `loop`, it is that of the first iteration. */
  private early(op: Op, loop?: Loop, known = new Map<Op, Op>()): Op {
    const isInside = loop !== undefined && isWithin(op.scope, loop.inner);
    if (!isInside && (this.copied.has(op) || !isPlain(op))) return this.value(op);
    let value = known.get(op);
    if (value) return value;
    const args = (op.opcode === 'phi' ? [op.initial] : op.args).map((arg) => this.early(arg, loop, known));
    if (!isPlain(op)) [value] = args;
    else if (op.opcode === 'slice') value = this.build.slice(args[0], op.from, op.width);
    else if (op.opcode === 'sext') value = this.build.resize(args[0], op.width, true);
    else value = op.opcode === 'concat' ? this.build.concat(args) : this.build.plain(op.opcode, args);
    known.set(op, value);
    return value;
  }

  private addressOf(access: MemoryAccess, index: Op, transfer: Transfer): Op {
    const { build } = this;
    const { memory } = access;
    const width = transfer.bus.addressWidth + Math.log2(spanOf(transfer));
    const { offset, strides } = busPlaceOf(memory);
    const even = strideOf(access);
    const steps = (even === undefined ? strides : [even]).map((stride, at) => {
      if (even !== undefined) return build.scale(build.resize(index, width, true), BigInt(stride));
      const count = (from: number): Op =>
        build.constant(index.width, BigInt(wordCount(memory.dimensions.slice(from))));
      const within = at === 0 ? index : build.plain('urem', [index, count(at)]);
      return build.scale(build.resize(build.plain('udiv', [within, count(at + 1)]), width), BigInt(stride));
    });
    const base = (memory.base && this.bases.get(memory.base)) ?? build.constant(width, 0n);
    return steps.reduce(
      (sum, step) => build.add(sum, step),
      build.add(base, build.constant(width, BigInt(offset))),
    );
  }

  private push(bus: Bus, way: Way, fields: { address: Op; length: Op; flags: bigint }, guard: Op): void {
    const { build } = this;
    const { requests, lengthWidth } = laneOf(bus, way);
    const parts = [
      ...(way === 'write' ? [build.constant(2, fields.flags)] : []),
      ...(lengthWidth > 0 ? [build.resize(fields.length, lengthWidth)] : []),
      fields.address,
    ];
    build.access('push', requests, [build.concat(parts)], guard);
  }

  private guardOf({ over, accesses }: Transfer): Op {
    return this.early(over ? over.loop.guard : accesses[0].guard);
  }

  private request(transfer: Transfer): void {
    const { build, func } = this;
    const {
      bus,
      way,
      accesses: [first],
      over,
    } = transfer;
    const shift = Math.log2(spanOf(transfer));
    const start = this.addressOf(first, this.early(first.args[0], over?.loop), transfer);
    const width = LONGEST_BITS + shift;
    const repeats = over
      ? build.resize(
          over.repeats(build, (op) => this.early(op, over.loop)),
          width,
        )
      : build.constant(width, 0n);
    let last = build.add(build.scale(repeats, transfer.length), build.constant(width, transfer.length - 1n));
    if (isNarrow(transfer) && !isSingle(transfer)) {
      last = build.add(last, build.resize(build.slice(start, 0, shift), width));
      const marks = localRegister(func, `${bus.name}_${way}_marks`, way === 'read' ? 1 : spanOf(transfer));
      const word = localRegister(func, `${bus.name}_${way}_word`, bus.dataWidth);
      for (const register of [word, marks]) this.set(register, build.constant(register.width, 0n));
      this.assemblies.set(transfer, { word, marks, isAligned: isZero(build.slice(start, 0, shift)) });
    }
    const [address, length] = [
      build.slice(start, shift, bus.addressWidth),
      build.slice(last, shift, LONGEST_BITS),
    ];
    this.push(bus, way, { address, length, flags: transfer.isAwaited ? 2n : 0n }, this.guardOf(transfer));
  }

  private get(register: Memory): Op {
    return this.build.access('read', register, [], this.always);
  }

  private set(register: Memory, value: Op, guard: Op = this.always): void {
    this.build.access('write', register, [value], guard);
  }

  /** Which of the bus word's parts an access has, and how many there are. */
  private partOf(access: MemoryAccess, transfer: Transfer): { part: Op; parts: number } {
    const { size } = busPlaceOf(access.memory);
    const parts = spanOf(transfer) / size;
    if (parts === 1) return { part: this.build.bit(false), parts };
    const address = this.addressOf(access, this.value(access.args[0]), transfer);
    return { part: this.build.slice(address, Math.log2(size), Math.log2(parts)), parts };
  }

  private read(old: MemoryAccess, transfer: Transfer): Op {
    const { build } = this;
    const { data } = laneOf(transfer.bus, 'read');
    const [guard, assembly] = [this.guard(old), this.assemblies.get(transfer)];
    const { part, parts } = this.partOf(old, transfer);
    const isDue = assembly
      ? build.or(
          assembly.isAligned ? build.bit(false) : build.not(this.get(assembly.marks)),
          build.equals(part, 0n),
        )
      : this.always;
    let word = build.access('pop', data, [], build.and(guard, isDue));
    if (assembly) {
      this.set(assembly.word, word, isDue);
      this.set(assembly.marks, this.always);
      word = this.get(assembly.word);
    }
    const cases = Array.from({ length: parts }, (_, at) =>
      build.slice(word, (at * data.width) / parts, old.width),
    );
    return parts === 1 ? cases[0] : build.plain('mux', [part, ...cases]);
  }

  private write(old: MemoryAccess, transfer: Transfer): void {
    const { build } = this;
    const { bus, accesses, over } = transfer;
    const { data } = laneOf(bus, 'write');
    const [guard, assembly] = [this.guard(old), this.assemblies.get(transfer)];
    const { part, parts } = this.partOf(old, transfer);
    const [bits, { fields }] = [bus.dataWidth / parts, old.memory];
    const value = build.resize(this.guardedArguments(old)[1], bits, fields.length === 1 && fields[0].signed);
    if (!isAxi(old.memory)) return void build.access('push', data, [value], guard);
    const chosen = Array.from({ length: parts }, (_, at) => build.equals(part, BigInt(at)));
    const words = chosen.map((isHere, at) =>
      assembly ? build.select(isHere, value, build.slice(this.get(assembly.word), at * bits, bits)) : value,
    );
    const own = build.concat(chosen.map((isHere) => build.resize(isHere, bits / 8, true)).reverse());
    const [word, strobes] = [
      build.concat(words.reverse()),
      assembly ? build.or(own, this.get(assembly.marks)) : own,
    ];
    const isFull = assembly && (over || old !== accesses.at(-1)) ? chosen[parts - 1] : this.always;
    build.access('push', data, [build.concat([strobes, word])], build.and(guard, isFull));
    if (!assembly) return;
    this.set(assembly.word, word);
    this.set(assembly.marks, build.select(isFull, build.constant(strobes.width, 0n), strobes));
  }

  private awaitReply(bus: Bus, guard: Op): void {
    pause(this.build, this.func, this.roundTrip(bus, 'write'));
    const { replies } = laneOf(bus, 'write');
    if (replies) this.build.access('pop', replies, [], guard);
  }

  private finishWrite(transfer: Transfer): void {
    const { build } = this;
    const assembly = transfer.over && this.assemblies.get(transfer);
    if (assembly) {
      const strobes = this.get(assembly.marks);
      const rest = build.concat([strobes, this.get(assembly.word)]);
      build.access('push', laneOf(transfer.bus, 'write').data, [rest], build.not(build.equals(strobes, 0n)));
    }
    if (transfer.isAwaited) this.awaitReply(transfer.bus, this.guardOf(transfer));
  }

  protected override rewrite(old: Op): Op {
    const { build, plan, func } = this;
    const requests = plan.requests.get(old) ?? [];
    for (const transfer of requests) this.request(transfer);
    const delay = Math.max(
      0,
      ...requests.map(({ bus, way }) => (way === 'read' ? this.roundTrip(bus, way) : 0)),
    );
    // A loop starts in the cycle after the block before it.
    if (delay > 0) (old.opcode === 'loop' ? wait : pause)(build, func, delay - Number(old.opcode === 'loop'));

    const transfer = isMemoryAccess(old) ? plan.transfers.get(old) : undefined;
    let image = this.nothing;
    if (!transfer || !isMemoryAccess(old)) image = super.rewrite(old);
    else if (transfer.way === 'read') image = this.read(old, transfer);
    else this.write(old, transfer);
    this.copied.add(old);

    const ended =
      old.opcode === 'loop'
        ? requests
        : transfer && !transfer.over && transfer.accesses.at(-1) === old
          ? [transfer]
          : [];
    for (const each of ended) if (each.way === 'write') this.finishWrite(each);
    for (const bus of plan.fences.get(old) ?? []) {
      const nowhere = { address: build.constant(bus.addressWidth, 0n), length: build.bit(false), flags: 3n };
      this.push(bus, 'write', nowhere, this.always);
      this.awaitReply(bus, this.always);
    }
    return image;
  }

  private readBases(): void {
    const { build } = this;
    for (const { base, bus, object } of this.mastered) {
      if (
        !base ||
        this.bases.has(base) ||
        !someOp(this.func.scope, (op) => isMemoryAccess(op) && op.memory.base === base)
      )
        continue;
      const sizes = this.mastered.flatMap((memory) =>
        memory.object === object ? busPlaceOf(memory).size : [],
      );
      const aligned = build.constant(base.width, -BigInt(Math.max(bus?.alignment ?? 1, ...sizes)));
      this.bases.set(base, build.and(build.access('read', base, [], this.always), aligned));
    }
  }

  private copyScope(scope: Scope, copy: () => void): void {
    const isSerial = this.plan.serialized.has(scope);
    const loops = isSerial ? loopsOf(scope) : [];
    for (const { info } of loops)
      info.directives = [...info.directives, { kind: 'loop_flatten', function: '', options: { off: true } }];
    const order = isSerial && loops.length === 0 ? pauseMemory(this.func, 'bus_order', 0) : undefined;
    if (order) mark(this.build, order);
    copy();
    if (order) mark(this.build, order);
  }

  protected override rewriteLoopBody(old: Loop): void {
    this.copyScope(old.inner, () => super.rewriteLoopBody(old));
  }

  protected override copyBody(body: Op[]): void {
    if (body !== this.func.scope.body) return super.copyBody(body);
    this.readBases();
    for (const memory of this.turns) mark(this.build, memory);
    this.copyScope(this.func.scope, () => super.copyBody(body));
  }
}

export function lowerBusAccesses(context: PassContext): boolean {
  const { program, report } = context;
  const mastered = assignBuses(context);
  if (mastered.length === 0) return false;
  const buses = [...new Set(mastered.flatMap(({ bus }) => bus ?? []))];
  const turns = orderProcesses(context, mastered);
  const plans = calleesFirst(program.top)
    .filter((func) => turns.has(func) || someOp(func.scope, usesBus))
    .map((func) => [func, new BusPlan(func, mastered, buses, report)] as const);
  const transfers = [...new Set(plans.flatMap(([, plan]) => [...plan.transfers.values()]))];
  for (const bus of buses) {
    widenBus(
      bus,
      transfers.filter((transfer) => transfer.bus === bus),
      context,
    );
    for (const way of ['read', 'write'] as const) {
      const own = transfers.filter((transfer) => transfer.bus === bus && transfer.way === way);
      const lengthWidth = own.reduce((most, transfer) => Math.max(most, lengthWidthOf(transfer)), 0);
      if (own.length > 0) addLane(bus, way, own[0].accesses[0].memory, lengthWidth);
    }
  }
  for (const [func, plan] of plans)
    new BusLowering(program, func, plan, mastered, turns.get(func) ?? []).run(func);
  lowerManualBursts(context);
  promoteRegisters(context);
  return true;
}
