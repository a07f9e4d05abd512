// Builds the module of a dataflow region. Every process runs once for each call of the region: it starts
// when the call has been admitted and the memories that it shares are its turn, and the call is done when
// all have finished. FIFOs need nothing here, since a process stalls on them by itself.

import type { RegionPlan } from '../analysis/channels.js';
import { indexWidth } from '../ir/bits.js';
import type { Call, Func } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { formatPosition } from '../messages/message.js';
import type { BuiltFunction } from './datapath.js';
import { add, all, any, constant, equals, HIGH, not } from './expression.js';
import { type ModuleContext, ModuleFrame, type PortBuilder } from './function-module.js';
import { attach, buildCopies, onPort, passTokens, type Tap } from './handover.js';
import { Handshake } from './handshake.js';
import { widthOfRole } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression, Instance, Net } from './netlist.js';
import { tokenCounter } from './token-counter.js';
import { Values } from './values.js';

export interface RegionOptions {
  /** The most calls under way at once. */
  capacity: number;
  /** These run whenever their data lets them, however often the region is called. */
  freeRunning: Set<Func>;
  continues: boolean;
}

/** The nets through which the region's control can be run on its own. */
export interface RegionControl {
  start: string;
  ready: string;
  done: string;
  /** Nets to hold high, so that nothing outside makes the region wait. */
  willing: string[];
  /** Keeps successive calls at least this many cycles apart. */
  pace(cycles: number): void;
}

interface Process {
  call: Call;
  built: BuiltFunction;
  instance: Omit<Instance, 'module'>;
  done: Net;
  ready: Net;
  /** What it needs in order to start, and what it is said to be waiting for while it lacks that. */
  needs: { signal: Expression; memory?: Memory; from?: Func }[];
}

class RegionBuilder {
  readonly processes = new Map<Func, Process>();

  constructor(
    private readonly builder: ModuleBuilder,
    private readonly frame: ModuleFrame,
    private readonly plan: RegionPlan,
    private readonly context: ModuleContext,
    values: Values,
  ) {
    for (const call of plan.calls) {
      const built = context.built.get(call.callee);
      if (!built) throw new Error(`${call.callee.name} is called before it is built`);
      const name = builder.namer.unique(`${call.callee.name}_U`);
      const [done, ready] = ['ap_done', 'ap_ready'].map((port) => builder.fresh(`${name}_${port}`, 1));
      const inputs = Object.fromEntries(built.parameters.map((port, at) => [port, values.at(call.args[at])]));
      const comment = `The process at ${formatPosition(call.position)}`;
      const instance = { name, inputs, outputs: { ap_done: done, ap_ready: ready }, comment };
      this.processes.set(call.callee, { call, built, instance, done, ready, needs: [] });
    }
  }

  private processOf(func: Func): Process {
    const process = this.processes.get(func);
    if (!process) throw new Error(`${func.name} is no process`);
    return process;
  }

  private tap({ built, instance }: Process, memory: Memory): Tap {
    const ports = new Map(built.links.find((link) => link.memory === memory)?.ports);
    return {
      roles: [...ports.keys()],
      outgoing: (role) => {
        const port = ports.get(role) ?? '';
        return (instance.outputs[port] ??= this.builder.fresh(
          `${instance.name}_${port}`,
          widthOfRole(memory, role),
        ));
      },
      supply: (role, value) => (instance.inputs[ports.get(role) ?? ''] = value),
    };
  }

  connectMemories(): void {
    const { builder, plan } = this;
    const doneOf = (func: Func): Expression => this.processOf(func).done;
    const turnsOn = new Map<Memory, Map<Func, Expression>>();
    const copied = new Set<Memory>();
    for (const handover of plan.handovers) {
      const { memory, stages, copies } = handover;
      const turns = passTokens(builder, handover, doneOf);
      const known = turnsOn.get(memory) ?? new Map<Func, Expression>();
      turnsOn.set(memory, known);
      stages.forEach((stage, at) => {
        this.processOf(stage).needs.push({ signal: turns[at], memory, from: stages.at(at - 1) });
        known.set(stage, all(known.get(stage) ?? HIGH, turns[at]));
      });
      if (copies === 1) continue;
      copied.add(memory);
      const taps = stages.map((stage) => this.tap(this.processOf(stage), memory));
      buildCopies(builder, this.context.library, handover, turns, taps, doneOf);
    }
    for (const [func, process] of this.processes) {
      for (const { memory } of process.built.links.filter((link) => !copied.has(link.memory))) {
        const isSecond = plan.sideBySide.get(memory) === func;
        const when = turnsOn.get(memory)?.get(func) ?? HIGH;
        attach(
          this.tap(process, memory),
          this.frame.linkOf(memory),
          when,
          isSecond ? (role) => onPort(role, 1) : undefined,
        );
      }
    }
  }

  /** Gives the condition that the process has taken its part of the call that is on offer. */
  start(
    process: Process,
    call: Record<'admitted' | 'open' | 'ready', Expression>,
    capacity: number,
  ): Expression {
    const { builder } = this;
    const { name } = process.call.callee;
    if (this.plan.synchronized.has(process.call.callee)) {
      const taken = builder.register(`${name}_taken`, 1, { reset: true });
      const hasTaken = builder.wire(`${name}_has_taken`, any([taken.value, process.ready]));
      taken.write(HIGH, all(hasTaken, not(call.ready)));
      process.needs.push({ signal: builder.wire(`${name}_called`, all(call.open, not(taken.value))) });
      return hasTaken;
    }
    const starts = tokenCounter(builder, `${name}_called`, capacity);
    starts.connect(call.admitted, process.ready);
    process.needs.push({ signal: starts.any });
    return HIGH;
  }

  /** Gives the condition that the process has finished its part of the oldest call. */
  finish(process: Process, retired: Expression, capacity: number): Expression {
    const { builder, plan } = this;
    const func = process.call.callee;
    const { overlapsCalls } = process.built;
    const turns = plan.handovers.filter(({ stages }) => stages.includes(func));
    const keepsOut = plan.delivering.has(func) && !overlapsCalls;
    if (overlapsCalls && turns.length > 0) {
      const free = tokenCounter(builder, `${func.name}_free`, 1, 1);
      free.connect(process.done, process.ready);
      process.needs.push({ signal: free.any });
    }
    if (!keepsOut && turns.some(({ stages }) => stages.at(-1) !== func)) return HIGH;
    const finished = tokenCounter(builder, `${func.name}_finished`, keepsOut ? 1 : capacity);
    finished.connect(process.done, retired);
    if (keepsOut) process.needs.push({ signal: not(finished.any) });
    return any([finished.any, process.done]);
  }
}

export function buildRegionModule(
  builder: ModuleBuilder,
  region: Func,
  plan: RegionPlan,
  { capacity, freeRunning, continues }: RegionOptions,
  context: ModuleContext,
  top?: PortBuilder,
): BuiltFunction & { control: RegionControl } {
  const frame = new ModuleFrame(builder, region, context, top);
  const handshake = new Handshake(builder, continues, true);
  const values = new Values(builder);
  for (const [op, input] of frame.takeParameters()) values.define(op, input);
  const parts = new RegionBuilder(builder, frame, plan, context, values);
  parts.connectMemories();

  const [ready, done, paced] = ['call_ready', 'call_done', 'call_paced'].map((name) =>
    builder.fresh(name, 1),
  );
  const start = builder.fresh('call_asked', 1);
  builder.drive(start, handshake.start);
  const proceed = builder.fresh('call_proceeds', 1);
  builder.drive(proceed, handshake.proceed);
  const retired = builder.wire('call_retired', all(done, proceed));
  const [room, underWay] = [
    tokenCounter(builder, 'call_room', capacity, capacity),
    tokenCounter(builder, 'call_under_way', capacity),
  ];
  const accepted = builder.register('call_accepted', 1, { reset: true });
  const admitted = builder.wire('call_admitted', all(start, not(accepted.value), room.any));
  const open = builder.wire('call_open', any([admitted, accepted.value]));
  accepted.write(HIGH, all(open, not(ready)));
  room.connect(retired, admitted);
  underWay.connect(admitted, retired);

  const counted = [...parts.processes.values()].filter(({ call }) => !freeRunning.has(call.callee));
  const taken = counted.map((process) => parts.start(process, { admitted, open, ready }, capacity));
  const finished = counted.map((process) => parts.finish(process, retired, capacity));
  for (const op of region.scope.body) {
    if (op.opcode !== 'pop') continue;
    const link = frame.linkOf(op.memory);
    link.drive('read', HIGH, retired);
    finished.push(link.receive('empty_n'));
    values.define(op, link.receive('dout'));
  }
  builder.drive(done, all(any([underWay.any, admitted]), ...finished));
  builder.drive(ready, plan.inOut ? retired : all(open, paced, ...taken));
  const pacing = { name: paced.name, value: HIGH };
  builder.module.wires.push(pacing);

  for (const { call, built, instance, needs } of parts.processes.values()) {
    const starts = builder.wire(`${instance.name}_ap_start`, all(...needs.map(({ signal }) => signal)));
    builder.instantiate(built.module, { ...instance, inputs: { ap_start: starts, ...instance.inputs } });
    frame.watch.addProcess(call.callee, instance.name, built, needs);
  }
  handshake.finish({ done, ready, idle: not(underWay.any) });

  const pace = (cycles: number): void => {
    const width = indexWidth(cycles);
    const age = builder.register('call_age', width, { reset: true });
    pacing.value = equals(age.value, BigInt(cycles - 1));
    age.write(ready, constant(width, 0n));
    age.write(all(open, not(paced)), add(age.value, constant(width, 1n)));
  };
  const willing = [proceed.name, ...frame.outsideHandshakes()];
  const built = frame.finish(
    region.results.map((result) => values.at(result)),
    true,
  );
  return { ...built, control: { start: start.name, ready: ready.name, done: done.name, willing, pace } };
}
